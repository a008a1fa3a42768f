package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds a few bits of a simulated vector that give the condition its value by themselves. Each gate carries the set of
 * inputs that its value depends on (Azevedo's thesis, section 7.6), and where either operand would do, the one with the
 * smaller set is followed. Sets are folded into one word, which only blurs that choice.
 */
final class Reasons {
    private static final byte LEFT = 1;
    private static final byte RIGHT = 2;

    private final Condition condition;
    private final Fillings fillings;
    private final StepMeter meter;
    private final long[] dependencies;
    private final byte[] followed;
    private final boolean[] needed;

    Reasons(Condition condition, Fillings fillings, StepMeter meter) {
        this.condition = condition;
        this.fillings = fillings;
        this.meter = meter;
        dependencies = new long[condition.size()];
        followed = new byte[condition.size()];
        needed = new boolean[condition.size()];
    }

    /** For a lane of the last simulation. Bits that are {@code free} do not count towards the size of a set. */
    byte[] of(int lane, IntPredicate free) {
        for (int input = 0, counted = 0; input < condition.inputCount(); input++) {
            dependencies[input + 1] = free.test(2 * input + value(input, lane)) ? 0 : 1L << counted++;
        }
        choose(lane);
        meter.count(3L * condition.size());
        return trace(lane);
    }

    private void choose(int lane) {
        int[] left = condition.left;
        int[] right = condition.right;
        for (int gate = condition.firstGate(); gate < left.length; gate++) {
            long a = dependencies[left[gate] >> 1];
            long b = dependencies[right[gate] >> 1];
            // Without branches, since none of these can be predicted. Each is 0 or -1.
            long leftDecides = ~(-(fillings.word(left[gate]) >>> lane & 1) | condition.parity[gate]);
            long rightDecides = ~(-(fillings.word(right[gate]) >>> lane & 1) | condition.parity[gate]);
            long leftSmaller = ((long) Long.bitCount(a) - Long.bitCount(b) - ((gate ^ lane) & 1)) >> 31;
            long onlyLeft = leftDecides & (~rightDecides | leftSmaller);
            long onlyRight = rightDecides & ~onlyLeft;
            dependencies[gate] = (a & ~onlyRight) | (b & ~onlyLeft);
            followed[gate] = (byte) ((LEFT & ~onlyRight) | (RIGHT & ~onlyLeft));
        }
    }

    private byte[] trace(int lane) {
        Arrays.fill(needed, false);
        needed[condition.root >> 1] = true;
        for (int gate = condition.size() - 1; gate >= condition.firstGate(); gate--) {
            if (needed[gate]) {
                needed[condition.left[gate] >> 1] |= (followed[gate] & LEFT) != 0;
                needed[condition.right[gate] >> 1] |= (followed[gate] & RIGHT) != 0;
            }
        }
        byte[] cube = new byte[condition.inputCount()];
        for (int input = 0; input < cube.length; input++) {
            cube[input] = (byte) (needed[input + 1] ? value(input, lane) : Cube.X);
        }
        return cube;
    }

    private int value(int input, int lane) {
        return (int) (fillings.word(Condition.literal(input)) >>> lane & 1);
    }
}
