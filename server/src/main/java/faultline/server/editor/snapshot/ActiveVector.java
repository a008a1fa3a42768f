package faultline.server.editor.snapshot;

import faultline.grammar.text.InputException;
import faultline.server.design.GivenTest;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.Constraints;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;

/**
 * The vector under which the editor shows values.
 *
 * @param test the test that it comes from, if any
 * @param description what else it is, such as "a generated vector"; empty for a test, and for the default
 * @param applied the cube with its X bits filled with 0, or as the constraints need
 */
public record ActiveVector(Optional<GivenTest> test, String description, Cube cube, Cube applied) {
    public static final String GENERATED = "a generated vector";

    /** The one in focus, else the file's first test, else a test of the active fault, else the fallback, else all zeros. */
    public static ActiveVector of(Analysis analysis, Focus focus, Optional<Cube> fallback, Budget budget) {
        Optional<GivenTest> test = test(analysis, focus);
        Optional<Cube> unlisted = unlisted(analysis, focus);
        Optional<Cube> generated = test.isPresent() || unlisted.isPresent()
                ? Optional.empty()
                : fault(analysis, focus)
                        .flatMap(fault -> BestTests.cubeOf(analysis.bestTests().any(fault, budget)));
        Cube cube = test.map(GivenTest::vector)
                .or(() -> unlisted)
                .or(() -> generated)
                .or(() -> fallback)
                .orElseGet(() -> analysis.design().vectors().unspecified());
        String description = unlisted.isPresent() ? focus.by().name() : generated.isPresent() ? GENERATED : "";
        return new ActiveVector(test, description, cube, Constraints.filledWithZeros(analysis.design(), cube, budget));
    }

    public static Optional<GivenTest> test(Analysis analysis, Focus focus) {
        return unlisted(analysis, focus).isPresent()
                ? Optional.empty()
                : analysis.testWithId(focus.by().name())
                        .or(() -> analysis.tests().stream().findFirst());
    }

    /** The chosen fault, unless an edit has removed its site. */
    public static Optional<Fault> fault(Analysis analysis, Focus focus) {
        return faults(analysis, focus).stream().findFirst();
    }

    /** That fault, and any that it is compared with. */
    public static List<Fault> faults(Analysis analysis, Focus focus) {
        try {
            return focus.marks().faults().stream().map(analysis.design()::fault).toList();
        } catch (InputException e) {
            return List.of();
        }
    }

    /** Whether nothing gave it, so that it is as near to all zeros as the constraints allow. */
    public boolean isDefault() {
        return test.isEmpty() && description.isEmpty() && cube.specifiedCount() == 0;
    }

    private static Optional<Cube> unlisted(Analysis analysis, Focus focus) {
        try {
            return focus.by().bits().map(analysis.design()::vector);
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
