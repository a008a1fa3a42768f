package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the allowed vector that best splits suspects: the one after which the fewest are expected to remain. It takes
 * the best of some given vectors, and flips bits of that for as long as this helps.
 */
final class Splitter {
    private static final int MOST_ROUNDS_WITHOUT_GAIN = 3;
    private static final int MOST_BITS_FLIPPED = 4;

    private final List<Fault> suspects;
    private final Failures failures;
    private final int width;
    private @Nullable Cube best;

    /** The pairs of suspects that the best vector leaves together. */
    private long pairsLeft;

    private Splitter(Circuit circuit, List<Fault> suspects) {
        this.suspects = suspects;
        failures = new Failures(circuit);
        width = circuit.inputCount();
        pairsLeft = suspects.size() * (suspects.size() - 1L) / 2;
    }

    /** Empty if none of the given full vectors splits them at all. */
    static Optional<Cube> best(Circuit circuit, List<Fault> suspects, List<Cube> starts, long seed, Budget budget) {
        Splitter splitter = new Splitter(circuit, suspects);
        for (Block block : Block.split(starts)) {
            if (splitter.best == null || !budget.isInterrupted()) {
                splitter.tryLanes(block);
            }
        }
        splitter.climb(Seeds.stream(seed, 1), budget);
        return Optional.ofNullable(splitter.best);
    }

    private void climb(SplittableRandom random, Budget budget) {
        int idle = 0;
        while (best != null && pairsLeft > 0 && idle < MOST_ROUNDS_WITHOUT_GAIN && !budget.isInterrupted()) {
            Cube start = best;
            long[] words = new long[width];
            Arrays.setAll(words, input -> -(long) start.get(input));
            for (int lane = 0; lane < Block.LANES; lane++) {
                int flips = lane < Block.LANES / 2 ? 1 + lane % MOST_BITS_FLIPPED : 1 + width / MOST_BITS_FLIPPED / 2;
                for (int flip = 0; flip < flips; flip++) {
                    words[random.nextInt(width)] ^= 1L << lane;
                }
            }
            idle = tryLanes(new Block(words, -1L)) ? 0 : idle + 1;
        }
    }

    /** A lane that is not allowed shows no failures, so it splits nothing. */
    private boolean tryLanes(Block block) {
        failures.load(block);
        List<long[]> signatures =
                suspects.stream().map(failures::laneSignatures).toList();
        long before = pairsLeft;
        for (int lane = 0; lane < Block.LANES; lane++) {
            long pairs = pairsTogether(signatures, lane);
            if (pairs < pairsLeft) {
                pairsLeft = pairs;
                best = block.vector(lane);
            }
        }
        return pairsLeft < before;
    }

    private static long pairsTogether(List<long[]> signatures, int lane) {
        long[] answers =
                signatures.stream().mapToLong(each -> each[lane]).sorted().toArray();
        long pairs = 0;
        int equalBefore = 0;
        for (int i = 1; i < answers.length; i++) {
            equalBefore = answers[i] == answers[i - 1] ? equalBefore + 1 : 0;
            pairs += equalBefore;
        }
        return pairs;
    }
}
