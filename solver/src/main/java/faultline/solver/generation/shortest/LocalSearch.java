package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.work.Seeds;
import java.util.SplittableRandom;

/**
 * Walks from cube to cube. A move frees a few bits, takes a filling that still meets the condition, finds the bits that
 * this filling needs, and trims them.
 */
final class LocalSearch {

    private final Incumbent incumbent;
    private final Fillings fillings;
    private final SplittableRandom random;
    private byte[] current;

    LocalSearch(Incumbent incumbent) {
        this.incumbent = incumbent;
        fillings = incumbent.fillings;
        random = incumbent.random;
        current = incumbent.cube();
    }

    /** Makes a valid cube out of one that may be nearly so, such as that of a fault nearby. */
    void tryNear(byte[] cube) {
        long holding = fillings.holding(cube);
        if (holding == 0) {
            // One wrong bit is the usual reason: the two faults need opposite values somewhere.
            int[] inputs = Condition.specified(cube);
            for (int lane = 0; lane < Block.LANES && inputs.length > 0; lane++) {
                fillings.flip(inputs[random.nextInt(inputs.length)], 1L << lane);
            }
            holding = fillings.simulate();
        }
        if (holding != 0) {
            settle(cube, holding, 0);
        }
    }

    void walk() {
        while (!incumbent.meter.isOver() && incumbent.length() > 0) {
            move();
        }
    }

    private void move() {
        byte[] kept = current.clone();
        int[] inputs = Condition.specified(kept);
        Seeds.shuffle(inputs, random);
        int freed = Math.min(inputs.length, 1 + random.nextInt(ShorteningTuning.MOST_FREED_PER_MOVE));
        for (int i = 0; i < freed; i++) {
            // The first bit is turned round, so that the move leads somewhere else.
            kept[inputs[i]] = (byte) (i == 0 && random.nextBoolean() ? kept[inputs[i]] ^ 1 : Cube.X);
        }
        long holding = fillings.holding(kept);
        int guided = random.nextBoolean() ? random.nextInt(freed + 1) : 0;
        for (int i = 0; i < guided && holding != 0 && holding != -1L; i++) {
            addLikeliestBit(kept, holding);
            holding = fillings.holding(kept);
        }
        if (holding != 0) {
            settle(kept, holding, random.nextInt(ShorteningTuning.UPHILL_ODDS) == 0 ? 1 : 0);
        }
    }

    /** Adds the bit that best tells the fillings which meet the condition from those which do not. */
    private void addLikeliestBit(byte[] cube, long holding) {
        int holders = Long.bitCount(holding);
        int bestScore = 0;
        int best = -1;
        for (int input = 0; input < cube.length; input++) {
            long word = fillings.word(Condition.literal(input));
            int score = Block.LANES * Long.bitCount(word & holding) - holders * Long.bitCount(word);
            if (Math.abs(score) > Math.abs(bestScore)) {
                bestScore = score;
                best = input;
            }
        }
        if (best >= 0) {
            cube[best] = (byte) (bestScore > 0 ? 1 : 0);
        }
    }

    private void settle(byte[] kept, long holding, int slack) {
        boolean preferKept = random.nextBoolean();
        byte[] valid = incumbent.reasons.of(fillings.anyOf(holding), bit -> preferKept && kept[bit >> 1] == (bit & 1));
        int here = Condition.length(current);
        int longestAccepted = here <= incumbent.length() + 1 ? here + slack : here;
        byte[] next = incumbent.offerLikely(valid);
        if (Condition.length(next) <= longestAccepted) {
            current = next;
        }
    }
}
