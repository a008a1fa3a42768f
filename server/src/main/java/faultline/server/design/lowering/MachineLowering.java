package faultline.server.design.lowering;

import com.google.common.base.Strings;
import com.google.common.collect.Streams;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.netlist.StuckSite;
import faultline.server.design.scan.ClockDomains;
import faultline.server.design.scan.NetlistCone;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.sequential.Machine;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A netlist as a {@link Machine}, in which all that stores takes one repeat of a step to follow. A step gives the
 * {@linkplain StorageElements#edges edges} that happen, whether edges count yet, the netlist's inputs, and an X for each unknown source.
 */
public final class MachineLowering {
    private final Netlist netlist;
    private final StorageElements storage;
    private final List<StorageElements.Edge> edges;
    private final CircuitBuilder builder;
    private final ExactGates gates;
    private final int[] nodeOfSignal;
    private final int[] firstPin;

    /** The first of the nodes behind a gate's pins, where it has such; else 0. */
    private final int[] firstBuffer;

    private final int[] outputPins;
    private final int[] unknowns;
    private final int firstState;
    private final int firstClock;
    private final Map<Integer, Integer> stateOfSignal = new HashMap<>();
    private final Map<Hardware.Level, Integer> madeEdges = new HashMap<>();
    private final Machine machine;

    /** With {@code isEveryStepACycle}, the flip-flops always capture. */
    public MachineLowering(Netlist netlist, StorageElements storage, boolean isEveryStepACycle) {
        this.netlist = netlist;
        this.storage = storage;
        edges = storage.edges();
        SpecialLogic special = netlist.special();
        int[] stored = IntStream.concat(
                        IntStream.of(storage.flipFlops),
                        Stream.concat(
                                        special.latches().stream().map(SpecialLogic.Latch::held),
                                        special.cuts().stream().map(SpecialLogic.Cut::standIn))
                                .mapToInt(netlist::signal))
                .toArray();
        BitSet unknown = NetlistCone.unknowns(netlist);
        Arrays.stream(stored, storage.flipFlops.length, stored.length).forEach(unknown::clear);
        unknowns = unknown.stream().toArray();
        firstState = edges.size() + 1 + netlist.ports().inputCount() + unknowns.length;
        IntStream.of(stored).forEach(signal -> stateOfSignal.put(signal, firstState + stateOfSignal.size()));
        firstClock = firstState + stored.length;
        builder = new CircuitBuilder(firstClock + storage.watchedClocks.length);
        gates = new ExactGates(builder);
        nodeOfSignal = new int[netlist.signalCount()];
        firstPin = new int[netlist.signalCount()];
        firstBuffer = new int[netlist.signalCount()];
        outputPins = new int[netlist.ports().outputCount()];

        Map<Integer, Integer> nextOfLatch = new HashMap<>();
        for (int position = 0; position < netlist.signalCount(); position++) {
            int signal = netlist.inOrder(position);
            int node = add(signal);
            if (storage.latches.get(signal)) {
                nextOfLatch.put(signal, node);
                node = builder.gate(Logic.AND, nodeOfSignal[netlist.pinSource(signal, 2)]);
            }
            nodeOfSignal[signal] =
                    unknown.get(signal) ? firstState - unknowns.length + Arrays.binarySearch(unknowns, signal) : node;
        }
        int[] next = Streams.concat(
                        IntStream.of(storage.flipFlops).map(flipFlop -> next(flipFlop, isEveryStepACycle)),
                        special.latches().stream()
                                .map(latch -> netlist.signal(latch.signal()))
                                .mapToInt(nextOfLatch::get),
                        special.cuts().stream().mapToInt(cut -> nodeOfSignal[netlist.signal(cut.signal())]),
                        IntStream.of(storage.watchedClocks).map(clock -> nodeOfSignal[clock]))
                .toArray();
        addOutputs(next);
        machine = new Machine(
                builder.build().restricted(List.of(), netlist.maskedBits().get(0, outputPins.length)),
                edges.size(),
                next.length,
                outputPins.length,
                storage.settles());
    }

    public Machine machine() {
        return machine;
    }

    public int unknownCount() {
        return unknowns.length;
    }

    /** The state in which every flip-flop and latch has this value. */
    public String firstState(char value) {
        return Strings.padEnd(
                String.valueOf(value)
                        .repeat(storage.flipFlops.length
                                + netlist.special().latches().size()),
                machine.states(),
                'X');
    }

    public Fault fault(List<StuckSite> sites) {
        return Fault.allOf(sites.stream()
                .map(stuck -> Fault.stuck(line(stuck.site()), stuck.value()))
                .toList());
    }

    private int line(Site site) {
        if (site.isStem()) {
            return nodeOfSignal[site.signal()];
        }
        Load load = netlist.load(site.signal(), site.load());
        return machine.logic()
                .lineInto(
                        load instanceof Load.Pin pin
                                ? firstPin[pin.gate()] + pin.pin()
                                : outputPins[((Load.Port) load).output()]);
    }

    private int add(int signal) {
        GateType type = netlist.type(signal);
        Integer state = stateOfSignal.get(signal);
        if (state != null || type == GateType.INPUT) {
            return state != null ? state : edges.size() + 1 + netlist.ports().vectorBit(signal);
        }
        boolean isPlain = type != GateType.MUX
                && type != GateType.LUT
                && netlist.written(signal).isEmpty();
        // A reset acts at once with the value behind its pin, which only an internal gate has.
        int[] pins = pins(signal, !isPlain || netlist.isInternal(signal));
        return isPlain
                ? Lowering.addGate(builder, netlist, signal, pins)
                : builder.gate(Logic.AND, gates.gate(netlist, signal, pins));
    }

    private int[] pins(int gate, boolean areBuffered) {
        firstPin[gate] = builder.nextPin();
        int[] pins = new int[netlist.pinCount(gate)];
        for (int pin = 0; pin < pins.length; pin++) {
            int source = nodeOfSignal[netlist.pinSource(gate, pin)];
            pins[pin] = areBuffered ? gates.and(source) : source;
        }
        firstBuffer[gate] = areBuffered && pins.length > 0 ? pins[0] : 0;
        return pins;
    }

    private int next(int flipFlop, boolean alwaysCaptures) {
        int data = pins(flipFlop, true)[0];
        if (alwaysCaptures) {
            return data;
        }
        int takes = storage.edgeOf(flipFlop)
                .map(edges::indexOf)
                .orElseGet(() -> madeEdge(storage.clock(flipFlop), storage.rises(flipFlop)));
        for (Map.Entry<Load.Pin, Boolean> reset : storage.controls(flipFlop)
                .map(controls -> ClockDomains.resetLoads(netlist, controls))
                .orElse(Map.of())
                .entrySet()) {
            takes = gates.or(
                    takes,
                    gates.is(firstBuffer[reset.getKey().gate()] + reset.getKey().pin(), !reset.getValue()));
        }
        return gates.choice(takes, data, Objects.requireNonNull(stateOfSignal.get(flipFlop)));
    }

    private int madeEdge(int clock, boolean rises) {
        int before = firstClock + Arrays.binarySearch(storage.watchedClocks, clock);
        return madeEdges.computeIfAbsent(
                new Hardware.Level(netlist.name(clock), rises),
                key -> gates.and(edges.size(), gates.is(before, !rises), gates.is(nodeOfSignal[clock], rises)));
    }

    /** What a black box reads is an output that is never strobed, so that no fault on the way there passes for redundant. */
    private void addOutputs(int[] next) {
        List<Integer> outputs = netlist.outputSignals();
        for (int bit = 0; bit < outputPins.length; bit++) {
            outputPins[bit] = builder.nextPin();
            builder.output(nodeOfSignal[outputs.get(bit)]);
        }
        netlist.special().hiddenLoads().forEach(signal -> builder.output(nodeOfSignal[netlist.signal(signal)]));
        IntStream.of(next).forEach(builder::output);
    }
}
