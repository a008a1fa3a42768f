package faultline.solver.compaction.bounds;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.simulation.Block;
import java.util.Arrays;
import java.util.BitSet;

/** What is known of each pair of a growing list of faults: proven independent, ruled out, or still open. */
final class PairGraph {
    private long[][] proven = new long[0][];
    private long[][] ruledOut = new long[0][];

    int size() {
        return proven.length;
    }

    int words() {
        return (size() + 63) >> 6;
    }

    void growTo(int size) {
        proven = grown(proven, size);
        ruledOut = grown(ruledOut, size);
    }

    boolean isProven(int a, int b) {
        return (proven[a][b >> 6] >>> b & 1) != 0;
    }

    /** 64 of the faults that may not stand beside this one: all but the proven, or if hopeful only those ruled out. */
    long rivals(int fault, int word, boolean hopeful) {
        return hopeful ? ruledOut[fault][word] : ~proven[fault][word] & Block.firstLanes(size() - 64 * word);
    }

    /** The faults whose pair with this one is open. */
    int[] openPartners(int fault) {
        long[] open = new long[words()];
        Arrays.setAll(open, word -> rivals(fault, word, false) & ~ruledOut[fault][word]);
        return BitSet.valueOf(open).stream().toArray();
    }

    void prove(int a, int b) {
        proven[a][b >> 6] |= 1L << b;
        proven[b][a >> 6] |= 1L << a;
    }

    void ruleOut(int a, int b) {
        ruledOut[a][b >> 6] |= 1L << b;
        ruledOut[b][a >> 6] |= 1L << a;
    }

    /** Every fault of one list is independent of every fault of the other. */
    void proveBetween(IntStack some, IntStack others) {
        join(proven, some, others);
        join(proven, others, some);
    }

    /** One vector detects all of these faults. */
    void ruleOutAmong(IntStack faults) {
        join(ruledOut, faults, faults);
    }

    private void join(long[][] matrix, IntStack rows, IntStack columns) {
        long[] bits = new long[words()];
        for (int i = 0; i < columns.size(); i++) {
            bits[columns.get(i) >> 6] |= 1L << columns.get(i);
        }
        for (int i = 0; i < rows.size(); i++) {
            long[] row = matrix[rows.get(i)];
            for (int word = 0; word < bits.length; word++) {
                row[word] |= bits[word];
            }
        }
    }

    private static long[][] grown(long[][] matrix, int size) {
        int words = (size + 63) >> 6;
        long[][] larger = new long[size][];
        Arrays.setAll(larger, row -> row < matrix.length ? Arrays.copyOf(matrix[row], words) : new long[words]);
        return larger;
    }
}
