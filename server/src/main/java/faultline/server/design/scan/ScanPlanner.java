package faultline.server.design.scan;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.ScanPlan.Chain;
import faultline.grammar.patterns.ScanPlan.Stage;
import faultline.grammar.testbench.ClockEdge;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out how a tester loads, clocks and unloads a netlist, for the formats that spell that out. */
public final class ScanPlanner {
    private ScanPlanner() {}

    /** The plan, or an {@link InputException} that says what the netlist lacks. */
    public static ScanPlan plan(Netlist netlist) {
        List<Annotation.Chain> declared = netlist.soundAnnotations(Annotation.Chain.class);
        requireAllInChains(netlist, declared);
        Map<Integer, Boolean> held = Shifting.values(netlist);
        // Without scan cells, the scan enable is the held input that makes the declared chains shift.
        Optional<Map<Integer, Boolean>> shifting = Stream.concat(
                        Stream.of(held), held.keySet().stream().map(input -> turned(held, input)))
                .filter(values -> {
                    HeldPaths paths = new HeldPaths(netlist, values);
                    return declared.stream()
                            .allMatch(chain -> traced(netlist, chain, paths).isPresent());
                })
                .findFirst();
        HeldPaths paths = new HeldPaths(netlist, shifting.orElse(held));
        List<Chain> chains = declared.stream()
                .map(chain -> traced(netlist, chain, paths)
                        .filter(found -> shifting.isPresent())
                        .orElseGet(() -> chain(
                                netlist,
                                chain,
                                Collections.nCopies(chain.cells().size() + 1, false))))
                .toList();
        requireIdleResets(netlist, paths);
        return new ScanPlan(
                chains,
                byBit(netlist, shifting.orElse(held)),
                clocks(netlist, held),
                resets(netlist),
                shifting.isPresent());
    }

    /** The plan, if the design's own logic shifts every flip-flop from an input to an output. */
    public static Optional<ScanPlan> atPins(Netlist netlist) {
        try {
            return Optional.of(plan(netlist))
                    .filter(plan -> plan.isWired() && plan.longestChain() > 0)
                    .filter(plan -> plan.chains().stream().allMatch(chain -> endsAtPins(netlist, chain)));
        } catch (InputException notScannable) {
            return Optional.empty();
        }
    }

    /**
     * The edge for each clock of these flip-flops, without a clock that a conversion added. One that no input controls
     * is an {@link InputException}.
     */
    public static Map<Level, ClockEdge> clockEdges(Netlist netlist, List<Hardware.FlipFlop> flipFlops) {
        List<Level> clocks = flipFlops.stream()
                .map(Hardware.FlipFlop::clock)
                .filter(Objects::nonNull)
                .filter(clock -> netlist.signal(clock.signal()) != Netlist.NO_SIGNAL)
                .distinct()
                .toList();
        Map<Level, HeldPaths.Source> sources = Shifting.sourcesOf(netlist, clocks, Holds.constrained(netlist));
        Map<Level, ClockEdge> edges = new LinkedHashMap<>();
        for (Level clock : clocks) {
            HeldPaths.Source source = sources.get(clock);
            if (source == null) {
                throw new InputException(
                        netlist.definition(netlist.signal(clock.signal()))
                                .name()
                                .span(),
                        "scan",
                        "the clock " + Phrases.quote(clock.signal())
                                + " cannot be pulsed from an input; hold the logic on it open with '#@ constrain'");
            }
            edges.put(clock, new ClockEdge(netlist.ports().vectorBit(source.signal()), !source.inverted()));
        }
        return edges;
    }

    private static boolean endsAtPins(Netlist netlist, Chain chain) {
        return netlist.type(netlist.signal(chain.scanIn())) == GateType.INPUT
                && netlist.outputSignals().contains(netlist.signal(chain.scanOut()));
    }

    private static void requireAllInChains(Netlist netlist, List<Annotation.Chain> chains) {
        Set<Integer> chained = chains.stream()
                .flatMap(chain -> chain.cells().stream())
                .map(cell -> netlist.signal(cell.text()))
                .collect(Collectors.toSet());
        Ports ports = netlist.ports();
        List<Integer> loose = IntStream.range(ports.inputCount(), ports.vectorWidth())
                .mapToObj(ports::vectorSignal)
                .filter(flipFlop -> !chained.contains(flipFlop))
                .toList();
        if (!loose.isEmpty()) {
            throw refusal(
                    netlist,
                    loose.get(0),
                    "a tester reaches flip-flops through a scan chain, but none holds "
                            + Phrases.firstOf(loose.stream().map(netlist::name).toList(), 4)
                            + "; insert scan cells, or declare '#@ chain NAME = SCAN_IN, FLIP_FLOP, ..., SCAN_OUT'");
        }
    }

    private static void requireIdleResets(Netlist netlist, HeldPaths paths) {
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            for (Level reset : flipFlop.resets()) {
                int signal = netlist.signal(reset.signal());
                if (signal != Netlist.NO_SIGNAL
                        && !(paths.of(signal).isConstant() && paths.of(signal).inverted() == reset.value())) {
                    throw refusal(
                            netlist,
                            signal,
                            "the reset " + Phrases.quote(reset.signal())
                                    + " could fire while the chains shift; hold it idle from an input with '#@ constrain'");
                }
            }
        }
    }

    private static Map<Integer, Boolean> resets(Netlist netlist) {
        List<Level> idle = netlist.flipFlops().stream()
                .flatMap(flipFlop -> flipFlop.resets().stream())
                .distinct()
                .toList();
        Map<Integer, Boolean> byBit = new TreeMap<>();
        Shifting.sourcesOf(netlist, idle, Holds.constrained(netlist))
                .values()
                .forEach(source -> byBit.put(netlist.ports().vectorBit(source.signal()), !source.inverted()));
        return byBit;
    }

    private static Map<Integer, Boolean> clocks(Netlist netlist, Map<Integer, Boolean> held) {
        Map<Integer, Boolean> idle = new TreeMap<>();
        Collection<ClockEdge> edges = clockEdges(netlist, netlist.flipFlops()).values();
        for (ClockEdge edge : edges) {
            if (idle.computeIfAbsent(edge.input(), key -> !edge.rising()) == edge.rising()) {
                int input = netlist.ports().vectorSignal(edge.input());
                throw refusal(
                        netlist,
                        input,
                        "flip-flops capture on both edges of " + Phrases.quote(netlist.name(input))
                                + ", so one pulse cannot apply a vector");
            }
        }
        // A .bench file has no clock pins. The clock of the design that it came from is held, and feeds nothing.
        held.forEach((input, value) -> {
            if (edges.isEmpty() && netlist.isClockOnly(input)) {
                idle.put(netlist.ports().vectorBit(input), value);
            }
        });
        return idle;
    }

    /** The chain with its inversions, if the paths lead through it from pin to pin. */
    private static Optional<Chain> traced(Netlist netlist, Annotation.Chain chain, HeldPaths paths) {
        int previous = netlist.signal(chain.scanIn().text());
        int scanOut = netlist.signal(chain.scanOut().text());
        if (previous == Netlist.NO_SIGNAL || scanOut == Netlist.NO_SIGNAL) {
            return Optional.empty();
        }
        List<Boolean> inverted = new ArrayList<>();
        for (int i = 0; i <= chain.cells().size(); i++) {
            boolean isEnd = i == chain.cells().size();
            int next = isEnd ? scanOut : netlist.signal(chain.cells().get(i).text());
            HeldPaths.Source source = isEnd ? paths.of(next) : paths.into(next);
            if (source.signal() != previous) {
                return Optional.empty();
            }
            inverted.add(source.inverted() != (i > 0 && inverted.get(i - 1)));
            previous = next;
        }
        return Optional.of(chain(netlist, chain, inverted));
    }

    private static Chain chain(Netlist netlist, Annotation.Chain chain, List<Boolean> inverted) {
        List<Stage> cells = new ArrayList<>();
        for (int i = chain.cells().size() - 1; i >= 0; i--) {
            int bit = netlist.ports()
                    .vectorBit(netlist.signal(chain.cells().get(i).text()));
            cells.add(new Stage(bit - netlist.ports().inputCount(), inverted.get(i)));
        }
        return new Chain(
                chain.name().text(), chain.scanIn().text(), chain.scanOut().text(), cells, inverted.get(cells.size()));
    }

    private static Map<Integer, Boolean> turned(Map<Integer, Boolean> values, int input) {
        Map<Integer, Boolean> turned = new LinkedHashMap<>(values);
        turned.computeIfPresent(input, (key, value) -> !value);
        return turned;
    }

    private static Map<Integer, Boolean> byBit(Netlist netlist, Map<Integer, Boolean> bySignal) {
        Map<Integer, Boolean> byBit = new TreeMap<>();
        bySignal.forEach((input, value) -> byBit.put(netlist.ports().vectorBit(input), value));
        return byBit;
    }

    private static InputException refusal(Netlist netlist, int signal, String message) {
        return new InputException(netlist.definition(signal).name().span(), "scan", message);
    }
}
