package faultline.solver.generation.shortest;

import java.util.Arrays;

/**
 * What every valid cube must do. A cube on which the condition always fails gives a <em>demand</em>: a valid cube has to
 * contradict it, so it must hold one of the opposite bits. A demand is a set of bits, stored as a row of words.
 */
final class Counterexamples {
    private final Incumbent incumbent;
    private final int words;
    private long[] rows;
    private int count;

    Counterexamples(Incumbent incumbent) {
        this.incumbent = incumbent;
        words = incumbent.condition.inputCount() / 32 + 1;
        rows = new long[16 * words];
    }

    static boolean has(long[] bits, int bit) {
        return (bits[bit >> 6] >>> bit & 1) != 0;
    }

    /** The length of a set of bits. */
    int words() {
        return words;
    }

    int count() {
        return count;
    }

    long word(int demand, int index) {
        return rows[demand * words + index];
    }

    /** Adds a demand that the cube does not meet, if one of 64 fillings shows one. It holds few {@code open} bits. */
    boolean sample(byte[] cube, long[] open) {
        long failing = ~incumbent.fillings.holding(cube);
        if (failing != 0) {
            learn(incumbent.fillings.anyOf(failing), open);
        }
        return failing != 0;
    }

    /** Judges a cube exactly, and adds a demand that it does not meet if it is refuted. */
    CubeProver.Answer challenge(byte[] cube, long[] open) {
        Fillings fillings = incumbent.fillings;
        if (sample(cube, open)) {
            return new CubeProver.Refuted(fillings.vector(fillings.anyOf(~fillings.word(incumbent.condition.root))));
        }
        CubeProver.Answer answer = incumbent.prover.check(cube, incumbent.meter.conflictsLeft());
        if (answer instanceof CubeProver.Refuted refuted) {
            fillings.remember(refuted.vector());
            sample(refuted.vector(), open);
        }
        return answer;
    }

    private void learn(int lane, long[] open) {
        byte[] failing = incumbent.reasons.of(lane, bit -> !has(open, bit ^ 1));
        int[] inputs = Condition.specified(failing);
        int[] openFirst = new int[inputs.length];
        int front = 0;
        int back = inputs.length;
        for (int input : inputs) {
            openFirst[has(open, 2 * input + 1 - failing[input]) ? front++ : --back] = input;
        }
        incumbent.rails.widen(failing, openFirst, incumbent.condition.root ^ 1);
        if ((count + 1) * words > rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        for (int input : Condition.specified(failing)) {
            int bit = 2 * input + 1 - failing[input];
            rows[count * words + (bit >> 6)] |= 1L << bit;
        }
        count++;
    }
}
