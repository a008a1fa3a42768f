package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Detected;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import faultline.server.edits.Edit;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Detections;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Deletes the {@code test} lines without which every fault is still detected as often as it must be. It keeps the tests
 * that distinguish faults or that an observation names, and never touches a pattern file.
 */
public final class DropTests {
    private static final int NAMES_SHOWN = 8;

    private DropTests() {}

    public static Change of(Analysis analysis, Budget budget) {
        List<GivenTest> kept = new ArrayList<>(analysis.tests());
        List<GivenTest> candidates = candidates(analysis.design().netlist())
                .map(line -> GivenTest.of(analysis.design(), line))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Fault> faults = faultsThatMatter(analysis);
        Map<GivenTest, Detected> detected = new HashMap<>();
        candidates.forEach(
                test -> detected.put(test, Detected.by(analysis.circuit(), faults, List.of(test.vector()), budget)));
        // The weakest first, so that a compact set outlives the single tests that it covers; among equals, the later.
        Collections.reverse(candidates);
        candidates.sort(Comparator.comparingInt(
                test -> Objects.requireNonNull(detected.get(test)).faults().size()));
        List<GivenTest> dropped = new ArrayList<>();
        for (int i = 0; i < candidates.size() && !budget.isInterrupted(); i++) {
            budget.report("Trying each test", (double) i / candidates.size());
            GivenTest test = candidates.get(i);
            List<GivenTest> others =
                    kept.stream().filter(other -> !other.equals(test)).toList();
            if (addsNothing(analysis.design(), Objects.requireNonNull(detected.get(test)), others, budget)) {
                kept.remove(test);
                dropped.add(test);
            }
        }
        dropped.sort(Comparator.comparingInt(test -> test.span().start()));
        String unfinished = budget.isInterrupted() ? " Not every test was tried in time." : "";
        List<String> names = dropped.stream().map(GivenTest::name).toList();
        return new Change(
                dropped.stream().map(test -> Edit.deleteLines(test.span())).toList(),
                (names.isEmpty()
                                ? "No test line can be dropped."
                                : "Dropped " + Phrases.firstOf(names, NAMES_SHOWN) + ".")
                        + unfinished);
    }

    private static Stream<Annotation.Test> candidates(Netlist netlist) {
        Set<String> observed = netlist.annotations().stream()
                .flatMap(annotation -> Occurrences.in(netlist, annotation).stream())
                .filter(name -> name.kind() == Symbol.Kind.TEST && !name.isDefinition())
                .map(name -> name.word().text())
                .collect(Collectors.toSet());
        return netlist.soundAnnotations(Annotation.Test.class).stream()
                .filter(test -> test.distinguishes().isEmpty()
                        && !observed.contains(test.name().text()));
    }

    /** The fault list, and the multiple faults that a test or a requirement names. */
    private static List<Fault> faultsThatMatter(Analysis analysis) {
        Stream<Fault> multiple = analysis.design().netlist().soundAnnotations().stream()
                .filter(line -> line instanceof Annotation.Test || line instanceof Annotation.RequireDetections)
                .flatMap(line -> line.faults().stream())
                .map(analysis.design()::fault)
                .filter(fault -> !fault.isSingle())
                .distinct();
        return Stream.concat(analysis.faults().stream(), multiple).toList();
    }

    private static boolean addsNothing(Design design, Detected own, List<GivenTest> others, Budget budget) {
        int[] required = design.requiredDetections(own.faults(), 1);
        Detections without = new Detections(
                new FaultSimulation(design.circuit(), own.faults(), budget.threads()),
                GivenTest.vectors(others),
                Arrays.stream(required).max().orElse(1),
                budget);
        return own.isComplete()
                && IntStream.range(0, required.length).allMatch(fault -> without.count(fault) >= required[fault]);
    }
}
