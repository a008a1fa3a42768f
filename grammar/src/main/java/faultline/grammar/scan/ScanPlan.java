package faultline.grammar.scan;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a tester loads and unloads a design.
 *
 * @param shiftValues the value of each held input while the chains shift, by its bit of the vector
 * @param clocks the idle value of each clock, by its bit of the vector; empty if the netlist names none
 * @param isWired whether the netlist's own logic shifts the chains, which it does not if they are only declared
 */
public record ScanPlan(
        List<Chain> chains, Map<Integer, Boolean> shiftValues, Map<Integer, Boolean> clocks, boolean isWired) {

    /**
     * A flip-flop in a chain.
     *
     * @param index which of the netlist's flip-flops it is
     * @param inverted whether it holds the inverse of what went in at scan-in
     */
    public record Stage(int index, boolean inverted) {}

    /**
     * A chain's cells run from scan-out, so a cell's place is its position, and the cycle in which it is shifted.
     *
     * @param inverted whether the whole chain inverts
     */
    public record Chain(String name, String scanIn, String scanOut, List<Stage> cells, boolean inverted) {
        /** Turns a cell's bit into the one at scan-in or at scan-out, and back. */
        public char atPin(Stage cell, char bit, boolean atScanIn) {
            boolean flipped = cell.inverted != (inverted && !atScanIn);
            return !flipped || bit == 'X' ? bit : bit == '0' ? '1' : '0';
        }
    }

    /** The plan, or an {@link InputException} that says what the netlist lacks. */
    public static ScanPlan of(Netlist netlist) {
        List<Annotation.Chain> declared = netlist.soundAnnotations(Annotation.Chain.class);
        requireAllInChains(netlist, declared);
        Map<Integer, Boolean> held = Shifting.values(netlist);
        // Without scan cells, the scan enable is the held input that makes the declared chains shift.
        Optional<Map<Integer, Boolean>> shifting = Stream.concat(
                        Stream.of(held), held.keySet().stream().map(input -> turned(held, input)))
                .filter(values -> {
                    Paths paths = new Paths(netlist, values);
                    return declared.stream()
                            .allMatch(chain -> traced(netlist, chain, paths).isPresent());
                })
                .findFirst();
        Paths paths = new Paths(netlist, shifting.orElse(held));
        List<Chain> chains = declared.stream()
                .map(chain -> traced(netlist, chain, paths)
                        .filter(found -> shifting.isPresent())
                        .orElseGet(() -> chain(
                                netlist,
                                chain,
                                Collections.nCopies(chain.cells().size() + 1, false))))
                .toList();
        requireIdleResets(netlist, paths);
        return new ScanPlan(chains, byBit(netlist, shifting.orElse(held)), clocks(netlist, held), shifting.isPresent());
    }

    public int longestChain() {
        return chains.stream().mapToInt(chain -> chain.cells.size()).max().orElse(0);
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

    private static void requireIdleResets(Netlist netlist, Paths paths) {
        for (Hardware.FlipFlop flipFlop : Holds.flipFlops(netlist)) {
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

    private static Map<Integer, Boolean> clocks(Netlist netlist, Map<Integer, Boolean> held) {
        Map<Integer, Boolean> idle = new TreeMap<>();
        Collection<ClockEdge> edges =
                ClockEdge.of(netlist, Holds.flipFlops(netlist)).values();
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
    private static Optional<Chain> traced(Netlist netlist, Annotation.Chain chain, Paths paths) {
        int previous = netlist.signal(chain.scanIn().text());
        int scanOut = netlist.signal(chain.scanOut().text());
        if (previous == Netlist.NO_SIGNAL || scanOut == Netlist.NO_SIGNAL) {
            return Optional.empty();
        }
        List<Boolean> inverted = new ArrayList<>();
        for (int i = 0; i <= chain.cells().size(); i++) {
            boolean isEnd = i == chain.cells().size();
            int next = isEnd ? scanOut : netlist.signal(chain.cells().get(i).text());
            Paths.Source source = isEnd ? paths.of(next) : paths.into(next);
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
