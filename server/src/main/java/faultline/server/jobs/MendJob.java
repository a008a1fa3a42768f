package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.shortest.NearbyCube;
import faultline.solver.grading.Responses;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Brings tests into line with a circuit that has changed, and changes as little as it can. A bit of a response that was
 * compared stays so: where it now depends on how a cube is filled, the cube gets the bits that settle it.
 *
 * @param newInputs ports that the tests were not written for. A test that has no other X gets a value for them
 * @param newOutputs the same, which a test with a response compares from now on
 */
public record MendJob(Design design, Set<String> newInputs, Set<String> newOutputs) {
    /** Each costs a question to the solver. A cube with more stays filled. */
    private static final int MOST_BITS_FREED = 64;

    public MendJob(Design design) {
        this(design, Set.of(), Set.of());
    }

    /** One test for each given one. What the budget leaves open stays as it is. */
    public List<GivenTest> run(List<GivenTest> tests, Budget budget) {
        List<String> inputs = design.vectors().names();
        List<Cube> vectors = tests.stream()
                .map(test -> allowed(
                        lacksOnlyNewInputs(test.vector(), inputs)
                                ? bestFilling(test.vector(), test.response(), budget)
                                : test.vector(),
                        budget))
                .toList();
        List<Cube> responses = Responses.of(design.circuit(), vectors, Fault.NONE, budget);
        List<GivenTest> mended = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            GivenTest test = tests.get(i);
            Cube expected = test.response();
            Cube vector = vectors.get(i);
            Cube actual = responses.get(i);
            if (expected != null && !vector.isFull() && !settles(actual, expected)) {
                vector = narrowed(vector, expected, budget);
                actual = response(vector, budget);
            }
            mended.add(
                    budget.isInterrupted()
                            ? test
                            : new GivenTest(
                                    test.name(),
                                    vector,
                                    expected == null ? null : compared(expected, actual),
                                    test.span()));
        }
        return mended;
    }

    private boolean lacksOnlyNewInputs(Cube vector, List<String> inputs) {
        if (newInputs.isEmpty() || vector.isFull()) {
            return false;
        }
        String bits = design.vectors().text(vector);
        return IntStream.range(0, inputs.size())
                .allMatch(bit -> bits.charAt(bit) != 'X' || newInputs.contains(inputs.get(bit)));
    }

    private Cube allowed(Cube vector, Budget budget) {
        return isForbidden(vector, budget)
                ? new NearbyCube(design.circuit().lenient(), List.of())
                        .find(vector, budget)
                        .orElse(vector)
                : vector;
    }

    private boolean isForbidden(Cube vector, Budget budget) {
        return !design.circuit().constraints().isEmpty()
                && Questions.forbiddenFilling(design.circuit().lenient(), vector, budget) instanceof Witness.Found;
    }

    /** With zeros, unless ones keep more of what the test expects. */
    private Cube bestFilling(Cube vector, @Nullable Cube expected, Budget budget) {
        Cube zeros = Constraints.filledWithZeros(design, vector, budget);
        Cube ones = vector.filled(true);
        int lost = expected == null ? 0 : expected.conflictCount(response(zeros, budget));
        return expected != null
                        && lost > 0
                        && expected.conflictCount(response(ones, budget)) < lost
                        && !isForbidden(ones, budget)
                ? ones
                : zeros;
    }

    private Cube narrowed(Cube vector, Cube expected, Budget budget) {
        Cube narrow = bestFilling(vector, expected, budget);
        int[] filled = IntStream.range(0, vector.width())
                .filter(bit -> !vector.isSpecified(bit))
                .toArray();
        for (int i = 0; i < filled.length && filled.length <= MOST_BITS_FREED; i++) {
            Cube freer = narrow.with(filled[i], Cube.X);
            narrow = settles(response(freer, budget), expected) ? freer : narrow;
        }
        return narrow;
    }

    private static boolean settles(Cube actual, Cube expected) {
        return Arrays.stream(expected.specified()).allMatch(actual::isSpecified);
    }

    private Cube compared(Cube expected, Cube actual) {
        IntPredicate isNew = bit -> !newOutputs.isEmpty()
                && !design.circuit().isMasked(bit)
                && newOutputs.contains(design.responses().name(bit));
        return Cube.of(
                expected.width(), bit -> expected.isSpecified(bit) || isNew.test(bit) ? actual.get(bit) : Cube.X);
    }

    private Cube response(Cube vector, Budget budget) {
        return Responses.of(design.circuit(), List.of(vector), Fault.NONE, budget)
                .get(0);
    }
}
