package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import java.util.Arrays;

/** Three-valued simulation of 64 cubes at a time. Each literal has a word of the lanes in which it is surely true. */
final class TernaryCubes {
    private final Condition condition;
    private final StepMeter meter;
    private final long[] sure;

    TernaryCubes(Condition condition, StepMeter meter) {
        this.condition = condition;
        this.meter = meter;
        sure = new long[2 * condition.size()];
        sure[NamedUnknowns.TRUE] = -1L;
    }

    /** True only if every filling of the cube gives the literal the value 1. False proves nothing. */
    boolean implies(byte[] cube, int literal) {
        load(cube);
        return simulate(literal) != 0;
    }

    /** Drops bits from a cube that implies the literal for as long as it does, trying the inputs in the given order. */
    void widen(byte[] cube, int[] order, int literal) {
        for (int from = 0; from < order.length; from += Block.LANES) {
            int[] inputs = Arrays.copyOfRange(order, from, Math.min(order.length, from + Block.LANES));
            long candidates = Block.firstLanes(inputs.length);
            while (candidates != 0) {
                load(cube);
                for (long rest = candidates; rest != 0; rest &= rest - 1) {
                    int lane = Long.numberOfTrailingZeros(rest);
                    sure[trueLiteral(cube, inputs[lane])] = ~(1L << lane);
                }
                candidates &= simulate(literal);
                if (candidates != 0) {
                    candidates = dropLongestRun(cube, inputs, candidates, literal);
                }
            }
        }
    }

    /** Each candidate can be dropped alone. Drops as many of the first as can go together, and returns the later ones. */
    private long dropLongestRun(byte[] cube, int[] inputs, long candidates, int literal) {
        long dropped = candidates;
        if (Long.bitCount(candidates) > 1) {
            for (long rest = candidates; rest != 0; rest &= rest - 1) {
                int lane = Long.numberOfTrailingZeros(rest);
                sure[trueLiteral(cube, inputs[lane])] = Block.firstLanes(lane);
            }
            dropped &= simulate(literal);
        }
        for (long rest = dropped; rest != 0; rest &= rest - 1) {
            cube[inputs[Long.numberOfTrailingZeros(rest)]] = Cube.X;
        }
        long later = candidates & ~dropped;
        return later & (later - 1);
    }

    private static int trueLiteral(byte[] cube, int input) {
        return Condition.literal(input) + 1 - cube[input];
    }

    private void load(byte[] cube) {
        for (int input = 0; input < cube.length; input++) {
            sure[Condition.literal(input)] = cube[input] == 1 ? -1L : 0;
            sure[Condition.literal(input) + 1] = cube[input] == 0 ? -1L : 0;
        }
    }

    private long simulate(int literal) {
        int[] left = condition.left;
        int[] right = condition.right;
        for (int gate = condition.firstGate(); gate < left.length; gate++) {
            long a = sure[left[gate]];
            long notA = sure[left[gate] ^ 1];
            long b = sure[right[gate]];
            long notB = sure[right[gate] ^ 1];
            if (condition.parity[gate] == 0) {
                sure[2 * gate] = a & b;
                sure[2 * gate + 1] = notA | notB;
            } else {
                sure[2 * gate] = (a & notB) | (notA & b);
                sure[2 * gate + 1] = (a & b) | (notA & notB);
            }
        }
        meter.count(2L * left.length + 30);
        return sure[literal];
    }
}
