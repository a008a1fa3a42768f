package faultline.server.design.lowering;

import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.SpecialLogic;
import faultline.server.design.scan.NetlistCone;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What stores a value in a netlist that runs without scan, and which inputs make it act. */
public final class StorageElements {
    private final Netlist netlist;
    private final Map<Integer, Hardware.FlipFlop> controls = new HashMap<>();
    private final Map<Integer, Edge> edgeOfFlipFlop = new HashMap<>();
    private final BitSet sensitive;

    final int[] flipFlops;
    final BitSet latches;

    /** The clocks that logic makes, or that can have faults. Each needs its value of a step before. */
    final int[] watchedClocks;

    /** An edge of an input, by its bit. The bit after the last is the clock of flip-flops that show none. */
    public record Edge(int pin, boolean rises) {}

    public StorageElements(Netlist netlist) {
        this.netlist = netlist;
        Ports ports = netlist.ports();
        flipFlops = IntStream.range(ports.inputCount(), ports.vectorWidth())
                .map(ports::vectorSignal)
                .toArray();
        latches = NetlistCone.latches(netlist);
        netlist.flipFlops().forEach(flipFlop -> controls.put(netlist.signal(flipFlop.signal()), flipFlop));
        BitSet watched = new BitSet();
        BitSet unknown = NetlistCone.unknowns(netlist);
        for (int flipFlop : flipFlops) {
            edge(flipFlop, unknown)
                    .ifPresentOrElse(edge -> edgeOfFlipFlop.put(flipFlop, edge), () -> watched.set(clock(flipFlop)));
        }
        watchedClocks = watched.stream().toArray();
        BitSet acting = NetlistCone.of(Stream.concat(
                        netlist.flipFlops().stream()
                                .flatMap(flipFlop -> flipFlop.resets().stream())
                                .map(Hardware.Level::signal),
                        netlist.special().cuts().stream().map(SpecialLogic.Cut::signal))
                .mapToInt(netlist::signal));
        acting.or(watched);
        acting.or(latches);
        sensitive = NetlistCone.fanIn(netlist, acting, NetlistCone.Pins.ALL);
    }

    /** Empty unless the clock is an input, with nothing but faultless buffers and inverters between. */
    private Optional<Edge> edge(int flipFlop, BitSet unknown) {
        int at = clock(flipFlop);
        if (at == Netlist.NO_SIGNAL) {
            return Optional.of(new Edge(netlist.ports().inputCount(), true));
        }
        boolean rises = rises(flipFlop);
        while (netlist.hasNoFaults(at) && !unknown.get(at)) {
            if (netlist.type(at) == GateType.INPUT) {
                return Optional.of(new Edge(netlist.ports().vectorBit(at), rises));
            } else if (netlist.type(at) != GateType.BUF && netlist.type(at) != GateType.NOT) {
                break;
            }
            rises ^= netlist.type(at) == GateType.NOT;
            at = netlist.pinSource(at, 0);
        }
        return Optional.empty();
    }

    Optional<Hardware.FlipFlop> controls(int flipFlop) {
        return Optional.ofNullable(controls.get(flipFlop));
    }

    int clock(int flipFlop) {
        return controls(flipFlop)
                .map(Hardware.FlipFlop::clock)
                .map(clock -> netlist.signal(clock.signal()))
                .orElse(Netlist.NO_SIGNAL);
    }

    boolean rises(int flipFlop) {
        return controls(flipFlop)
                .map(Hardware.FlipFlop::clock)
                .map(Hardware.Level::value)
                .orElse(true);
    }

    Optional<Edge> edgeOf(int flipFlop) {
        return Optional.ofNullable(edgeOfFlipFlop.get(flipFlop));
    }

    /** The edges of inputs that clock flip-flops directly. */
    public List<Edge> edges() {
        return edgeOfFlipFlop.values().stream()
                .distinct()
                .sorted(Comparator.comparingInt(Edge::pin).thenComparing(Edge::rises))
                .toList();
    }

    public boolean hasUnshownClock() {
        return edgeOfFlipFlop.containsValue(new Edge(netlist.ports().inputCount(), true));
    }

    /** Whether nothing but that clock makes anything act. */
    public boolean hasOnlyUnshownClock() {
        return sensitive.isEmpty() && edges().size() == 1 && hasUnshownClock();
    }

    /** Whether a change of this signal can change the state with no such edge. */
    public boolean isSensitiveTo(int signal) {
        return sensitive.get(signal);
    }

    /** Whether one change of the state can cause another. */
    boolean settles() {
        return !latches.isEmpty()
                || !netlist.special().cuts().isEmpty()
                || IntStream.of(flipFlops).anyMatch(sensitive::get);
    }
}
