package faultline.server.jobs;

import faultline.grammar.annotation.BridgeKind;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Netlist;
import faultline.server.design.Design;
import faultline.server.design.Part;
import faultline.server.design.lowering.TestMode;
import faultline.solver.diagnosis.BridgeSearch;
import faultline.solver.diagnosis.Diagnoser;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Evidence;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Replay;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the single slow lines and bridges that explain a part. It needs no list of pairs. */
public record OtherDefectsJob(Design design, Part part) {
    /** A part that fails few tests can have very many explanations. */
    private static final int MOST_BRIDGES = 20_000;

    /** By name; a slow line with all of its class. Unless it is complete, a limit has ended the search. */
    public record Result(List<String> slowLines, List<String> bridges, boolean isComplete) {
        public static final Result NONE = new Result(List.of(), List.of(), true);

        public boolean isEmpty() {
            return slowLines.isEmpty() && bridges.isEmpty();
        }
    }

    /** Those that may explain the part, and whether the search for them came to its end. */
    public record Candidates(List<Bridge> bridges, boolean isComplete) {}

    public Result run(Budget budget) {
        List<String> slowLines = new ArrayList<>();
        if (design.mode().has(TestMode.Feature.SECOND_CYCLE)) {
            Design slow = design.in(design.mode().listing(FaultModel.TRANSITION, List.of()));
            Inquiry inquiry = new Inquiry(
                    slow.compared(), part.movedTo(slow, design).observations(), slow::faults, 1, Integer.MAX_VALUE);
            if (Diagnoser.standard().diagnose(inquiry, budget) instanceof Diagnosis.Explained explained) {
                explained.sets().stream()
                        .filter(Fault::isSingle)
                        .forEach(fault -> slowLines.addAll(slow.names(slow.collapsedWith(fault))));
            }
        }
        Candidates candidates = bridges(budget);
        List<String> bridges = confirmed(candidates.bridges, budget).stream()
                .map(design.netlist().faultNames()::spell)
                .toList();
        return new Result(slowLines, bridges, candidates.isComplete && !budget.isExhausted());
    }

    public Candidates bridges(Budget budget) {
        Design bare = design.circuit().origin().isEmpty()
                ? design
                : design.in(design.mode().listing(FaultModel.BRIDGE, List.of()));
        Netlist netlist = design.netlist();
        int[] signals = IntStream.range(0, netlist.signalCount())
                .filter(signal -> !netlist.hasNoFaults(signal))
                .toArray();
        Function<BridgeSearch.Pair, Bridge> named =
                pair -> Bridge.of(kindOf(pair.join()), signals[pair.a()], signals[pair.b()]);
        BridgeSearch.Found found = new BridgeSearch(
                        new Evidence(bare.compared(), part.movedTo(bare, design).observations()),
                        Arrays.stream(signals).mapToObj(bare::net).toList(),
                        bare.secondCycleNode())
                .run(pair -> !netlist.faultNames().closesLoop(named.apply(pair)), MOST_BRIDGES, budget);
        return new Candidates(found.pairs().stream().map(named).distinct().toList(), found.isComplete());
    }

    /** The search sees a net only before each pulse. Where clocks or unknown values do more, the whole model has the last word. */
    private List<Bridge> confirmed(List<Bridge> candidates, Budget budget) {
        if (candidates.isEmpty() || !design.hasClocksOrUnknowns()) {
            return candidates;
        }
        Design bridged = design.in(design.mode().listing(FaultModel.BRIDGE, candidates));
        Replay replay = new Replay(
                new Evidence(bridged.compared(), part.movedTo(bridged, design).observations()));
        return candidates.stream()
                .takeWhile(bridge -> !budget.isExhausted())
                .filter(bridge ->
                        replay.firstRefuting(bridged.fault(List.of(bridge))).isEmpty())
                .toList();
    }

    private static BridgeKind kindOf(BridgeSearch.Join join) {
        return switch (join) {
            case AND -> BridgeKind.WAND;
            case OR -> BridgeKind.WOR;
            case FIRST -> BridgeKind.DOM;
        };
    }
}
