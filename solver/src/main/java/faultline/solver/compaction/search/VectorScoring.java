package faultline.solver.compaction.search;

import faultline.solver.simulation.Block;
import java.util.SplittableRandom;

/** What rides on one vector: the targets that only it can save, and those of which it could relieve the others. */
final class VectorScoring {

    final int[] essential;
    final int[] wanted;
    final int[] relievable;
    private final DetectionTable table;

    VectorScoring(DetectionTable table, int vector, SplittableRandom random) {
        this.table = table;
        essential = table.essential(vector);
        wanted = Move.sample(table.wanted(vector), SearchTuning.MOST_WANTED_SCORED, random);
        relievable = Move.sample(table.relievable(vector), SearchTuning.MOST_RELIEVABLE_SCORED, random);
    }

    /** The best of the loaded lanes, with ties broken at random; -1 if none is allowed. */
    int bestLane(Workbench bench, SplittableRandom random) {
        long[] scores = new long[Block.LANES];
        long lanes = bench.allowedLanes();
        bench.score(table, essential, lanes, SearchTuning.SAVING, scores);
        bench.score(table, wanted, lanes, SearchTuning.SAVING, scores);
        // Relief seldom makes up for a target lost, so only the leading lanes are simulated any further.
        lanes = leading(scores, lanes, SearchTuning.SAVING);
        if (Long.bitCount(lanes) > 1) {
            bench.score(table, relievable, lanes, 1, scores);
        }
        lanes = leading(scores, lanes, 0);
        for (int skip = lanes == 0 ? 0 : random.nextInt(Long.bitCount(lanes)); skip > 0; skip--) {
            lanes &= lanes - 1;
        }
        return lanes == 0 ? -1 : Long.numberOfTrailingZeros(lanes);
    }

    private static long leading(long[] scores, long lanes, long margin) {
        long best = Long.MIN_VALUE;
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            best = Math.max(best, scores[Long.numberOfTrailingZeros(rest)]);
        }
        long leading = 0;
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            leading |= scores[Long.numberOfTrailingZeros(rest)] >= best - margin ? Long.lowestOneBit(rest) : 0;
        }
        return leading;
    }
}
