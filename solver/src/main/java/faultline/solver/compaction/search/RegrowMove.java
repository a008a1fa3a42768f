package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Keeps only the bits that a vector's essential targets need, and spends the others on missed targets and on relieving other
 * vectors. This is what moves wide circuits, where a random flip seldom hits.
 */
final class RegrowMove implements Move {

    @Override
    public Optional<Proposal> propose(
            DetectionTable table, int vector, Workbench bench, SplittableRandom random, Budget budget) {
        VectorScoring scoring = new VectorScoring(table, vector, random);
        Cube start = table.vector(vector);
        bench.loadGuides(List.of(start));
        bench.startNear(0, random);
        for (int target : Move.sample(scoring.essential, Integer.MAX_VALUE, random)) {
            bench.addTest(table.target(target), SearchTuning.REGROW_CONFLICTS, random);
        }
        bench.search.forgetPreference();
        for (int target : scoring.wanted) {
            bench.addTest(table.target(target), 4 * SearchTuning.REGROW_CONFLICTS, random);
        }
        Cube kept = bench.search.cube();
        int successes = SearchTuning.REGROW_MOST_RELIEVED;
        for (int i = 0; i < scoring.relievable.length && successes > 0; i++) {
            int target = scoring.relievable[i];
            successes -= !table.meets(vector, target)
                            && bench.addTest(table.target(target), SearchTuning.REGROW_CONFLICTS, random)
                    ? 1
                    : 0;
        }
        Block block = variations(start, kept, bench.search.cube(), random);
        bench.load(block);
        int best = scoring.bestLane(bench, random);
        return best <= 0 ? Optional.empty() : Optional.of(new Proposal(vector, block.vector(best)));
    }

    /** Lane 0 is the old vector. The others hold one of the cubes, with more or less of the old vector around it. */
    private static Block variations(Cube start, Cube kept, Cube grown, SplittableRandom random) {
        long keptLanes = 0x0202020202020202L;
        long[] words = new long[start.width()];
        for (int input = 0; input < words.length; input++) {
            long old = -(long) start.get(input);
            long noise = random.nextLong() & (random.nextLong() | -1L << 48) & (random.nextLong() | -1L << 32);
            long word = old ^ (noise & -1L << 8);
            long fixed = kept.isSpecified(input) ? ~1L : grown.isSpecified(input) ? ~1L & ~keptLanes : 0;
            words[input] = (word & ~fixed) | (-(long) grown.get(input) & fixed);
        }
        return new Block(words, -1L);
    }
}
