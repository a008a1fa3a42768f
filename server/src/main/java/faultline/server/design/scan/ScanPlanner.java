package faultline.server.design.scan;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.ScanPlan.Chain;
import faultline.grammar.patterns.ScanPlan.Stage;
import faultline.grammar.testbench.DirectClocks;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Works out how a tester loads, clocks and unloads a netlist, for the formats that spell that out. */
public final class ScanPlanner {
    private ScanPlanner() {}

    /** The plan, or an {@link InputException} that says what the netlist lacks. */
    public static ScanPlan plan(Netlist netlist) {
        return plan(netlist, new Clocks(netlist));
    }

    public static ScanPlan plan(Netlist netlist, Clocks clocks) {
        requireChains(netlist);
        List<Annotation.Chain> declared = netlist.soundAnnotations(Annotation.Chain.class);
        InputException.throwErrors(ShiftRules.broken(netlist, clocks));
        Map<Integer, Boolean> shifting = Shifting.values(netlist, clocks);
        HeldPaths paths = new HeldPaths(netlist, shifting);
        List<Optional<List<Boolean>>> inversions = declared.stream()
                .map(chain -> Shifting.inversions(netlist, chain, paths))
                .toList();
        boolean isWired = inversions.stream().allMatch(Optional::isPresent);
        List<Chain> chains = Streams.zip(
                        declared.stream(),
                        inversions.stream(),
                        (chain, found) -> chain(
                                netlist,
                                chain,
                                found.filter(any -> isWired)
                                        .orElseGet(() -> Collections.nCopies(
                                                chain.cells().size() + 1, false))))
                .toList();
        return new ScanPlan(
                chains,
                byBit(netlist, shifting),
                byBit(netlist, clockPins(netlist, clocks)),
                byBit(netlist, clocks.resetPins()),
                byBit(netlist, Shifting.enables(netlist)).keySet(),
                !clocks.isMoreThanOnePlainEdge(),
                isWired);
    }

    /** The plan, if the design's own logic shifts its chains from an input to an output. */
    public static Optional<ScanPlan> atPins(Netlist netlist) {
        try {
            return Optional.of(plan(netlist))
                    .filter(plan -> plan.isWired() && plan.longestChain() > 0)
                    .filter(plan -> plan.chains().stream().allMatch(chain -> endsAtPins(netlist, chain)));
        } catch (InputException notScannable) {
            return Optional.empty();
        }
    }

    /** For a testbench that sets the flip-flops directly. */
    public static DirectClocks directClocks(Netlist netlist) {
        Clocks clocks = new Clocks(netlist);
        Map<String, Boolean> idle = new HashMap<>();
        netlist.flipFlops()
                .forEach(flipFlop -> clocks.of(flipFlop).ifPresent(route -> idle.put(flipFlop.signal(), route.idle())));
        return new DirectClocks(byBit(netlist, clocks.clockPins()), byBit(netlist, clocks.resetPins()), idle);
    }

    private static boolean endsAtPins(Netlist netlist, Chain chain) {
        return netlist.type(netlist.signal(chain.scanIn())) == GateType.INPUT
                && netlist.outputSignals().contains(netlist.signal(chain.scanOut()));
    }

    private static void requireChains(Netlist netlist) {
        Ports ports = netlist.ports();
        if (ports.flipFlopCount() > 0 && !ScanRules.hasChains(netlist)) {
            List<String> names = IntStream.range(ports.inputCount(), ports.vectorWidth())
                    .mapToObj(bit -> netlist.name(ports.vectorSignal(bit)))
                    .toList();
            throw new InputException(
                    netlist.definition(ports.vectorSignal(ports.inputCount()))
                            .name()
                            .span(),
                    "scan",
                    "a tester reaches flip-flops through a scan chain, but none holds " + Phrases.firstOf(names, 4)
                            + "; insert scan cells, or declare '#@ chain NAME = SCAN_IN, FLIP_FLOP, ..., SCAN_OUT'");
        }
    }

    /** A .bench file has no clock pins. The clock of the design that it came from is held, and feeds nothing. */
    private static Map<Integer, Boolean> clockPins(Netlist netlist, Clocks clocks) {
        return clocks.clockPins().isEmpty()
                ? Maps.filterKeys(Holds.inputs(netlist), netlist::isClockOnly)
                : clocks.clockPins();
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

    private static Map<Integer, Boolean> byBit(Netlist netlist, Map<Integer, Boolean> bySignal) {
        Map<Integer, Boolean> byBit = new TreeMap<>();
        bySignal.forEach((input, value) -> byBit.put(netlist.ports().vectorBit(input), value));
        return byBit;
    }
}
