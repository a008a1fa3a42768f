package faultline.solver.sequential;

import java.util.Arrays;

/** The bits of the state in which some lane differs from the good machine, in rising order, with every lane's value. */
final class StateWords {
    int size;
    int[] bits = new int[8];

    /** For each bit the lanes where it is 1, and those where it is 0. */
    long[] words = new long[16];

    void add(int bit, long ones, long zeros) {
        if (size == bits.length) {
            bits = Arrays.copyOf(bits, 2 * size);
            words = Arrays.copyOf(words, 4 * size);
        }
        bits[size] = bit;
        words[2 * size] = ones;
        words[2 * size + 1] = zeros;
        size++;
    }

    boolean isSameAs(StateWords other) {
        return Arrays.equals(bits, 0, size, other.bits, 0, other.size)
                && Arrays.equals(words, 0, 2 * size, other.words, 0, 2 * other.size);
    }

    /** The lanes of one rail of a bit, or {@code good} if no lane differs there. */
    long rail(int bit, int rail, long good) {
        int at = Arrays.binarySearch(bits, 0, size, bit);
        return at < 0 ? good : words[2 * at + rail];
    }
}
