package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** Climbs by flipping a few bits, 63 random tries to a simulation, and also steps sideways. */
final class FlipMove implements Move {

    @Override
    public Optional<Proposal> propose(
            DetectionTable table, int vector, Workbench bench, SplittableRandom random, Budget budget) {
        VectorScoring scoring = new VectorScoring(table, vector, random);
        Cube start = table.vector(vector);
        long[] words = new long[start.width()];
        Arrays.setAll(words, input -> -(long) start.get(input));
        for (int step = 0; step < SearchTuning.FLIP_STEPS; step++) {
            for (int lane = 1; lane < Block.LANES; lane++) {
                for (int flips = random.nextInt(1, SearchTuning.MOST_FLIPS_PER_STEP + 1); flips > 0; flips--) {
                    words[random.nextInt(words.length)] ^= 1L << lane;
                }
            }
            bench.load(new Block(words, -1L));
            int best = Math.max(0, scoring.bestLane(bench, random));
            Arrays.setAll(words, input -> -(words[input] >>> best & 1));
        }
        return Optional.of(new Proposal(vector, new Block(words, 1).vector(0)));
    }
}
