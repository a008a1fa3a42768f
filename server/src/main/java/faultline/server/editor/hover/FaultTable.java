package faultline.server.editor.hover;

import faultline.server.design.GivenTest;
import faultline.server.editor.actions.Action;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.Detected;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row for each of some faults: which tests detect it, and its own best test. */
final class FaultTable {
    /** A few milliseconds once the code is warm. Generate test goes further. */
    private static final long SHORTENING_WORK = 100;

    private static final int TESTS_SHOWN = 3;

    private final HoverText page;
    private final List<Fault> faults;
    private List<Shortest> best;
    private Detected.@Nullable Tests detecting;

    /** Starts with the verdicts, which matter most. */
    FaultTable(HoverText page, List<Fault> faults, Budget budget) {
        this.page = page;
        this.faults = faults;
        best = page.analysis().bestTests().any(faults, budget);
    }

    /** Adds the tests that detect the faults, and then shortens the cubes. */
    void refine(Budget budget) {
        Analysis analysis = page.analysis();
        detecting = Detected.strobedTestsOf(analysis.design(), faults, analysis.usableTests(), budget);
        best = faults.stream()
                .map(fault -> analysis.bestTests()
                        .shortest(
                                fault,
                                budget.withWorkLimit(SHORTENING_WORK)
                                        .withTimeLimit(Hovers.patience(analysis.design()
                                                        .netlist()
                                                        .source())
                                                .dividedBy(3))))
                .toList();
    }

    Optional<Cube> firstCube() {
        return best.stream().flatMap(test -> BestTests.cubeOf(test).stream()).findFirst();
    }

    String text() {
        Markup markup = page.markup();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Fault", "Status", "Test", "")));
        for (int i = 0; i < faults.size(); i++) {
            String name = page.design().name(faults.get(i));
            String proof = best.get(i) instanceof Shortest.Proven ? ", shortest" : "";
            rows.add(List.of(
                    markup.code(name),
                    status(i),
                    BestTests.cubeOf(best.get(i))
                            .map(cube -> page.cube(cube) + proof)
                            .orElse(""),
                    markup.links(Action.generateTest(List.of(name)), Action.showFault(name))));
        }
        return markup.table(rows);
    }

    private String status(int index) {
        List<GivenTest> tests =
                detecting == null ? List.of() : detecting.byFault().get(index);
        boolean triedEveryTest = detecting != null && detecting.isComplete();
        if (!tests.isEmpty()) {
            String shown = String.join(
                            ", ",
                            tests.stream().limit(TESTS_SHOWN).map(page::name).toList())
                    .replace(", pattern ", ", ");
            int more = tests.size() - TESTS_SHOWN;
            return "detected by " + shown
                    + (more <= 0 ? "" : triedEveryTest ? " and " + more + " more" : " and at least " + more + " more");
        }
        FaultStatus status = FaultStatus.of(best.get(index).verdict());
        if (status == FaultStatus.DETECTED) {
            return triedEveryTest ? FaultStatus.UNDETECTED.word() : "testable";
        }
        return status.word();
    }
}
