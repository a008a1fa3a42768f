package faultline.server.design.lowering;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.LookupTables;
import faultline.solver.fault.Fault;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A {@link Netlist} as a {@link Circuit}, gate for gate. It remembers what became of each signal and pin. */
public final class Lowering implements Lowered {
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

    /** The {@code free} signals become more inputs, and the {@code seen} ones more outputs. */
    Lowering(Netlist netlist, BitSet free, BitSet seen) {
        int[] freeSignals = free.stream().toArray();
        this.netlist = netlist;
        Ports ports = netlist.ports();
        nodeOfSignal = new int[netlist.signalCount()];
        firstPinOfSignal = new int[netlist.signalCount()];
        firstPinOfOutput = new int[ports.outputCount()];
        CircuitBuilder builder = new CircuitBuilder(ports.vectorWidth() + freeSignals.length);
        for (int position = 0; position < netlist.signalCount(); position++) {
            int signal = netlist.inOrder(position);
            firstPinOfSignal[signal] = builder.nextPin();
            nodeOfSignal[signal] = free.get(signal)
                    ? ports.vectorWidth() + Arrays.binarySearch(freeSignals, signal)
                    : addSignal(builder, signal);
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
        seen.stream().forEach(signal -> builder.output(nodeOfSignal[signal]));
        circuit = restrict(builder.build());
        signalOfNode = new int[circuit.nodeCount()];
        loadOfPin = new int[circuit.pinCount()];
        Arrays.fill(signalOfNode, Netlist.NO_SIGNAL);
        Arrays.fill(loadOfPin, -1);
        for (int signal = 0; signal < nodeOfSignal.length; signal++) {
            signalOfNode[nodeOfSignal[signal]] = signal;
            for (int load = 0; load < netlist.loadCount(signal); load++) {
                loadOfPin[pin(netlist.load(signal, load))] = load;
            }
        }
    }

    @Override
    public Circuit circuit() {
        return circuit;
    }

    @Override
    public Circuit compared() {
        return circuit;
    }

    @Override
    public Lowering plain() {
        return this;
    }

    @Override
    public BitCoding vectors() {
        return new BitCoding.Plain(circuit.inputCount());
    }

    @Override
    public ResponseBits responses() {
        return new ResponseBits(circuit.outputCount(), new int[0]);
    }

    @Override
    public List<Requirement> requirements() {
        return netlist.soundAnnotations(Annotation.Constrain.class).stream()
                .map(line -> Requirement.of(netlist, line, constraint(line)))
                .toList();
    }

    @Override
    public Fault fault(Defect defect) {
        if (!(defect instanceof StuckSite stuck) || stuck.isSlow()) {
            throw RewrittenFaults.notInTheModels(netlist, defect);
        }
        return Fault.stuck(line(stuck.site()), stuck.value());
    }

    @Override
    public Optional<Defect> defect(Fault single) {
        return site(single).map(Defect.class::cast);
    }

    Optional<StuckSite> site(Fault single) {
        int line = single.line();
        int signal = signalOfNode[circuit.driver(line)];
        if (circuit.isStem(line)) {
            return Optional.of(new StuckSite(Site.stem(signal), single.value()));
        }
        int load = loadOfPin[circuit.pinOf(line)];
        return load < 0 || netlist.loadCount(signal) == 1
                ? Optional.empty()
                : Optional.of(new StuckSite(new Site(signal, load), single.value()));
    }

    @Override
    public int node(int signal, boolean most, boolean inFirstCycle) {
        return node(signal);
    }

    public int node(int signal) {
        return nodeOfSignal[signal];
    }

    /** The signal that an input of the circuit is. */
    public int signalOfInput(int bit) {
        return signalOfNode[bit];
    }

    public int line(Site site) {
        return site.isStem() ? node(site.signal()) : circuit.lineInto(pin(netlist.load(site.signal(), site.load())));
    }

    private int pin(Load load) {
        return load instanceof Load.Pin pin
                ? firstPinOfSignal[pin.gate()] + pin.pin()
                : firstPinOfOutput[((Load.Port) load).output()];
    }

    private int addSignal(CircuitBuilder builder, int signal) {
        int[] sources = new int[netlist.pinCount(signal)];
        for (int pin = 0; pin < sources.length; pin++) {
            sources[pin] = nodeOfSignal[netlist.pinSource(signal, pin)];
        }
        return addGate(builder, netlist, signal, sources);
    }

    /** Source i enters at the pin {@code builder.nextPin() + i}. */
    static int addGate(CircuitBuilder builder, Netlist netlist, int signal, int[] sources) {
        return switch (netlist.type(signal)) {
            case INPUT, DFF, DFFRSE -> netlist.ports().vectorBit(signal);
            case AND, BUF, VDD -> builder.gate(Logic.AND, sources);
            case NAND, NOT, GND -> builder.gate(Logic.NAND, sources);
            case OR -> builder.gate(Logic.OR, sources);
            case NOR -> builder.gate(Logic.NOR, sources);
            case XOR -> builder.gate(Logic.XOR, sources);
            case XNOR -> builder.gate(Logic.XNOR, sources);
            case MUX -> LookupTables.add(builder, netlist.isMuxLowFirst() ? MUX_LOW_FIRST : MUX_HIGH_FIRST, sources);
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

    private Constraint constraint(Annotation.Constrain line) {
        return new Constraint(node(netlist.signal(line.signal().text())), line.value());
    }

    @Override
    public int secondCycleNode() {
        return -1;
    }
}
