package faultline.solver.primitives;

/** Turns tables of bits on their side, 64 by 64 bits at a time. */
public final class BitMatrix {
    private BitMatrix() {}

    /** A row for each of the 64 bits of a word: bit i of row r is bit r of {@code columns[i]}. */
    public static long[][] rows(long[] columns) {
        long[][] rows = new long[Long.SIZE][(columns.length + Long.SIZE - 1) / Long.SIZE];
        long[] square = new long[Long.SIZE];
        for (int first = 0; first < columns.length; first += Long.SIZE) {
            for (int i = 0; i < Long.SIZE; i++) {
                square[i] = first + i < columns.length ? columns[first + i] : 0;
            }
            transpose(square);
            for (int row = 0; row < Long.SIZE; row++) {
                rows[row][first / Long.SIZE] = square[row];
            }
        }
        return rows;
    }

    /** Mirrors a square of 64 words in its diagonal, by swapping ever smaller quarters. */
    public static void transpose(long[] square) {
        long mask = 0xFFFFFFFFL;
        for (int size = 32; size > 0; size >>= 1, mask ^= mask << size) {
            for (int row = 0; row < Long.SIZE; row = (row + size + 1) & ~size) {
                long swapped = (square[row] >>> size ^ square[row + size]) & mask;
                square[row] ^= swapped << size;
                square[row + size] ^= swapped;
            }
        }
    }
}
