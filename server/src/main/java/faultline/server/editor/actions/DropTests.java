package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import faultline.server.edits.Edit;
import faultline.server.jobs.MinimizeJob;
import faultline.server.jobs.RequiredDetections;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Deletes the {@code test} lines without which every fault is still detected as often as it must be. It keeps the tests
 * that distinguish faults or that an observation names, and never touches a pattern file.
 * A test that fails is neither dropped nor relied on.
 */
public final class DropTests {
    private static final int NAMES_SHOWN = 8;

    private DropTests() {}

    public static Change of(Analysis analysis, Budget budget) {
        Design design = analysis.design();
        Set<GivenTest> passing = new LinkedHashSet<>(analysis.passingTests(budget));
        Set<GivenTest> droppable = candidates(design.netlist())
                .map(line -> GivenTest.of(design, line))
                .collect(Collectors.toSet());
        List<GivenTest> candidates =
                passing.stream().filter(droppable::contains).toList();
        List<GivenTest> staying =
                passing.stream().filter(test -> !droppable.contains(test)).toList();
        int failing = analysis.tests().size() - passing.size();
        RequiredDetections wanted = RequiredDetections.of(design, faultsThatMatter(analysis), 1);
        List<GivenTest> dropped = MinimizeJob.needless(wanted, staying, candidates, budget);
        String unfinished = budget.isInterrupted() ? " Not every test was tried in time." : "";
        List<String> names = dropped.stream().map(GivenTest::name).toList();
        return new Change(
                dropped.stream().map(test -> Edit.deleteLines(test.span())).toList(),
                (names.isEmpty()
                                ? "No test line can be dropped."
                                : "Dropped " + Phrases.firstOf(names, NAMES_SHOWN) + ".")
                        + unfinished
                        + (failing == 0 ? "" : " Tests that fail were left alone, and count for nothing."));
    }

    /** The lines that are there for coverage only. */
    static Stream<Annotation.Test> candidates(Netlist netlist) {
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
}
