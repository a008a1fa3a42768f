package faultline.server.editor.snapshot;

import faultline.grammar.text.InputException;
import faultline.server.design.GivenTest;
import faultline.server.jobs.Constraints;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.Optional;

/**
 * The vector under which the editor shows values.
 *
 * @param test the test that it comes from, if any
 * @param applied the cube with its X bits filled with 0, or as the constraints need
 */
public record ActiveVector(Optional<GivenTest> test, Cube cube, Cube applied) {
    /** The chosen test, else the file's first, else the fallback, else all zeros. */
    public static ActiveVector of(Analysis analysis, Focus focus, Optional<Cube> fallback, Budget budget) {
        Optional<GivenTest> test = test(analysis, focus);
        Cube cube = test.map(GivenTest::vector)
                .or(() -> fallback)
                .orElseGet(() -> analysis.design().vectors().unspecified());
        return new ActiveVector(test, cube, Constraints.filledWithZeros(analysis.design(), cube, budget));
    }

    public static Optional<GivenTest> test(Analysis analysis, Focus focus) {
        return focus.test()
                .flatMap(analysis.design()::testLine)
                .map(line -> GivenTest.of(analysis.design(), line))
                .or(() -> analysis.tests().stream().findFirst());
    }

    /** The chosen fault, unless an edit has removed its site. */
    public static Optional<Fault> fault(Analysis analysis, Focus focus) {
        try {
            return focus.fault().map(analysis.design()::fault);
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
