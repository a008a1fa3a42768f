package faultline.solver.fault;

/**
 * A single stuck-at fault is the int {@code 2 * line + value}. Line n is the stem of node n, and line
 * {@code nodeCount + p} is the branch into pin p.
 */
public final class StuckAt {
    private StuckAt() {}

    public static int of(int line, boolean value) {
        return 2 * line + (value ? 1 : 0);
    }

    public static int line(int stuckAt) {
        return stuckAt >> 1;
    }

    public static boolean value(int stuckAt) {
        return (stuckAt & 1) != 0;
    }

    /** The value in all 64 lanes. */
    public static long word(int stuckAt) {
        return -(long) (stuckAt & 1);
    }
}
