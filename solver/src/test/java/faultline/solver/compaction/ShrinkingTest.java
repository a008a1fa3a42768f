package faultline.solver.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.grading.Grade;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ShrinkingTest {
    private final Budget budget = Budget.unlimited();
    private final Circuit circuit = RandomCircuits.sideBySide(RandomCircuits.of(new SplittableRandom(1), 12, 60), 30);
    private final List<Fault> faults = new FaultList(circuit).collapsed();
    private final int[] twice = faults.stream().mapToInt(fault -> 2).toArray();
    private final AtpgState state =
            new AtpgState(circuit, faults, Recipe.of(Effort.NORMAL, 1).withTimes(twice), budget);

    @Test
    void repeatsAreAddedToThePackedSetEvenIfTheSearchHasNoWork() {
        List<Cube> once = state.decide(TestSet.EMPTY, TestSetGenerator.Stragglers.IGNORED);
        Completion completion = new Completion(state);
        completion.offerCompletionOf(once, budget);
        int quick = completion.smallest().size();
        Shrinking shrinking = new Shrinking(state, completion, once);

        shrinking.repack(List.of(), budget);
        shrinking.search(0, budget.withWorkLimit(0));
        shrinking.completeLatest(budget);

        assertThat(completion.isComplete()).isTrue();
        assertThat(completion.smallest()).hasSizeLessThan(quick);
    }

    @Test
    void theSearchShrinksASetAndLosesNoFault() {
        AtpgState single = new AtpgState(circuit, faults, Recipe.of(Effort.NORMAL, 1), budget);
        List<Cube> once = single.decide(TestSet.EMPTY, TestSetGenerator.Stragglers.IGNORED);
        Completion completion = new Completion(single);
        completion.offerCompletionOf(once, budget);
        Shrinking shrinking = new Shrinking(single, completion, once);
        shrinking.search(0, budget.withWorkLimit(60_000));

        List<Cube> smallest = completion.smallest();
        assertThat(smallest.size())
                .isLessThan(once.size())
                .isGreaterThanOrEqualTo(shrinking.bound().vectors());
        assertThat(shrinking.bound().vectors()).isPositive();
        assertThat(Grade.simulated(circuit, faults, smallest, 1, budget).count(FaultStatus.DETECTED))
                .isEqualTo(single.owing().length);
    }
}
