package faultline.solver.work;

import java.util.SplittableRandom;

/** Random streams that depend on the seed and a task's number alone, never on which thread runs it. */
public final class Seeds {
    private Seeds() {}

    public static SplittableRandom stream(long seed, long task) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ new SplittableRandom(~task).nextLong());
    }

    public static void shuffle(int[] values, SplittableRandom random) {
        for (int i = values.length - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            int value = values[i];
            values[i] = values[other];
            values[other] = value;
        }
    }
}
