package faultline.solver.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.FaultList;
import faultline.solver.generation.TestSetGenerator;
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
    private final Job job = new Job(circuit, faults, Recipe.of(Effort.NORMAL, 1).withTimes(twice), budget);

    @Test
    void repeatsAreAddedToThePackedSetEvenIfTheSearchHasNoWork() {
        List<Cube> once = job.decide(TestSetGenerator.Stragglers.IGNORED);
        Completion completion = new Completion(job);
        completion.offerCompletionOf(once, budget);
        int quick = completion.smallest().size();
        Shrinking shrinking = new Shrinking(job, completion, once);

        shrinking.repack(budget);
        shrinking.search(0, budget.withWorkLimit(0));
        shrinking.completeLatest(budget);

        assertThat(completion.isComplete()).isTrue();
        assertThat(completion.smallest()).hasSizeLessThan(quick);
    }

    @Test
    void aSearchHasRoomFor2To32VectorsTimesFaults() {
        int most = (int) ((1L << 32) / faults.size());

        assertThat(Shrinking.canSearch(job, most)).isTrue();
        assertThat(Shrinking.canSearch(job, most + 1)).isFalse();
    }
}
