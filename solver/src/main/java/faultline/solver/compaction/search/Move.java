package faultline.solver.compaction.search;

import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** A way to think of a better vector. It only reads the table, so several can run at once. */
interface Move {
    /** {@code vector} is the index of one that no other task of the round is given. */
    Optional<Proposal> propose(
            DetectionTable table, int vector, Workbench bench, SplittableRandom random, Budget budget);

    /** Up to {@code limit} of the values, at random. Reorders the array. */
    static int[] sample(int[] values, int limit, SplittableRandom random) {
        int size = Math.min(limit, values.length);
        for (int i = 0; i < size; i++) {
            int other = random.nextInt(i, values.length);
            int value = values[other];
            values[other] = values[i];
            values[i] = value;
        }
        return Arrays.copyOf(values, size);
    }
}
