package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import java.util.SplittableRandom;

/**
 * Simulates a condition on 64 fillings of a cube at a time. Some lanes lean to 0 and some to 1, which reaches wide gates,
 * and some repeat fillings on which earlier cubes failed.
 */
final class Fillings {
    private static final int REMEMBERED = 16;
    private static final long LOW_LANES = 0xFFL << 16;
    private static final long HIGH_LANES = 0xFFL << 24;

    private final Condition condition;
    private final StepMeter meter;
    private final SplittableRandom random;
    /** A word for each literal. */
    private final long[] values;

    private final long[] remembered;
    private long rememberedCount;

    Fillings(Condition condition, StepMeter meter, SplittableRandom random) {
        this.condition = condition;
        this.meter = meter;
        this.random = random;
        values = new long[2 * condition.size()];
        values[NamedUnknowns.TRUE] = -1L;
        remembered = new long[condition.inputCount()];
    }

    /** The lanes in which the condition holds, for fresh fillings of the cube. */
    long holding(byte[] cube) {
        fill(cube);
        return simulate();
    }

    void fill(byte[] cube) {
        long repeated = Block.firstLanes((int) Math.min(rememberedCount, REMEMBERED));
        for (int input = 0; input < cube.length; input++) {
            long word = -(long) cube[input];
            if (cube[input] == Cube.X) {
                word = random.nextLong();
                word &= ~LOW_LANES | (word >>> 16 & word >>> 32);
                word |= HIGH_LANES & (word >>> 16 | word >>> 32);
                word = (word & ~repeated) | remembered[input];
            }
            values[Condition.literal(input)] = word;
            values[Condition.literal(input) + 1] = ~word;
        }
    }

    void flip(int input, long lanes) {
        values[Condition.literal(input)] ^= lanes;
        values[Condition.literal(input) + 1] ^= lanes;
    }

    long simulate() {
        int[] left = condition.left;
        int[] right = condition.right;
        byte[] parity = condition.parity;
        for (int gate = condition.firstGate(); gate < left.length; gate++) {
            long a = values[left[gate]];
            long b = values[right[gate]];
            long word = (a & b) ^ (parity[gate] & (a | b));
            values[2 * gate] = word;
            values[2 * gate + 1] = ~word;
        }
        meter.count(left.length + 3L * remembered.length + 30);
        return values[condition.root];
    }

    /** A literal's word in the last simulation. */
    long word(int literal) {
        return values[literal];
    }

    /** The vector in a lane of the last simulation. */
    byte[] vector(int lane) {
        byte[] vector = new byte[remembered.length];
        for (int input = 0; input < vector.length; input++) {
            vector[input] = (byte) (values[Condition.literal(input)] >>> lane & 1);
        }
        return vector;
    }

    /** Makes later fillings repeat this vector, in place of the oldest. */
    void remember(byte[] vector) {
        int lane = (int) (rememberedCount++ % REMEMBERED);
        for (int input = 0; input < vector.length; input++) {
            remembered[input] = (remembered[input] & ~(1L << lane)) | (long) (vector[input] & 1) << lane;
        }
    }

    /** One of the lanes, of which there must be some. */
    int anyOf(long lanes) {
        int start = random.nextInt(Block.LANES);
        return (start + Long.numberOfTrailingZeros(Long.rotateRight(lanes, start))) % Block.LANES;
    }
}
