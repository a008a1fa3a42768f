package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.LookupTables;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The one place where a {@link Netlist} becomes a {@link Circuit}. It remembers what became of each signal and pin. */
final class Lowering {
    /** The rows of {@code MUX(s, a, b)} as a table: a when s is 1, and a when s is 0. */
    private static final BigInteger MUX_HIGH_FIRST = BigInteger.valueOf(0xD8);

    private static final BigInteger MUX_LOW_FIRST = BigInteger.valueOf(0xE4);

    private final Netlist netlist;
    private final Circuit circuit;
    private final int[] nodeOfSignal;
    private final int[] firstPinOfSignal;
    private final int[] firstPinOfOutput;
    private final int[] signalOfNode;
    private final int[] loadOfPin;

    Lowering(Netlist netlist) {
        this.netlist = netlist;
        Ports ports = netlist.ports();
        nodeOfSignal = new int[netlist.signalCount()];
        firstPinOfSignal = new int[netlist.signalCount()];
        firstPinOfOutput = new int[ports.outputCount()];
        CircuitBuilder builder = new CircuitBuilder(ports.vectorWidth());
        BigInteger mux = netlist.isMuxLowFirst() ? MUX_LOW_FIRST : MUX_HIGH_FIRST;
        for (int position = 0; position < netlist.signalCount(); position++) {
            int signal = netlist.inOrder(position);
            firstPinOfSignal[signal] = builder.nextPin();
            nodeOfSignal[signal] = addSignal(builder, signal, mux);
            if (netlist.hasNoFaults(signal)) {
                builder.hide(nodeOfSignal[signal]);
            }
        }
        for (int bit = 0; bit < ports.responseWidth(); bit++) {
            Load load = ports.responseLoad(bit);
            if (load instanceof Load.Pin captured) {
                firstPinOfSignal[captured.gate()] = builder.nextPin();
            } else {
                firstPinOfOutput[bit] = builder.nextPin();
            }
            builder.output(nodeOfSignal[netlist.siteFeeding(load).signal()]);
        }
        circuit = restrict(builder.build());
        signalOfNode = new int[circuit.nodeCount()];
        loadOfPin = new int[circuit.pinCount()];
        Arrays.fill(signalOfNode, Netlist.NO_SIGNAL);
        for (int signal = 0; signal < nodeOfSignal.length; signal++) {
            signalOfNode[nodeOfSignal[signal]] = signal;
            for (int load = 0; load < netlist.loadCount(signal); load++) {
                loadOfPin[pin(netlist.load(signal, load))] = load;
            }
        }
    }

    Circuit circuit() {
        return circuit;
    }

    int node(int signal) {
        return nodeOfSignal[signal];
    }

    int line(Site site) {
        return site.isStem() ? node(site.signal()) : circuit.lineInto(pin(netlist.load(site.signal(), site.load())));
    }

    Site site(int line) {
        int signal = signalOfNode[circuit.driver(line)];
        return circuit.isStem(line) ? Site.stem(signal) : new Site(signal, loadOfPin[circuit.pinOf(line)]);
    }

    private int pin(Load load) {
        return load instanceof Load.Pin pin
                ? firstPinOfSignal[pin.gate()] + pin.pin()
                : firstPinOfOutput[((Load.Port) load).output()];
    }

    private int addSignal(CircuitBuilder builder, int signal, BigInteger mux) {
        int[] sources = new int[netlist.pinCount(signal)];
        for (int pin = 0; pin < sources.length; pin++) {
            sources[pin] = nodeOfSignal[netlist.pinSource(signal, pin)];
        }
        return switch (netlist.type(signal)) {
            case INPUT, DFF, DFFRSE -> netlist.ports().vectorBit(signal);
            case AND, BUF, VDD -> builder.gate(Logic.AND, sources);
            case NAND, NOT, GND -> builder.gate(Logic.NAND, sources);
            case OR -> builder.gate(Logic.OR, sources);
            case NOR -> builder.gate(Logic.NOR, sources);
            case XOR -> builder.gate(Logic.XOR, sources);
            case XNOR -> builder.gate(Logic.XNOR, sources);
            case MUX -> LookupTables.add(builder, mux, sources);
            case LUT -> LookupTables.add(builder, netlist.definition(signal).table(), sources);
            case BROKEN -> throw new IllegalArgumentException("a netlist with errors has no circuit");
        };
    }

    private Circuit restrict(Circuit free) {
        List<Constraint> constraints = netlist.soundAnnotations(Annotation.Constrain.class).stream()
                .map(this::constraint)
                .distinct()
                .toList();
        BitSet masked = netlist.maskedBits();
        return constraints.isEmpty() && masked.isEmpty() ? free : free.restricted(constraints, masked);
    }

    Constraint constraint(Annotation.Constrain line) {
        return new Constraint(node(netlist.faultNames().signal(line.signal())), line.value());
    }
}
