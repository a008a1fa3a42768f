package faultline.solver.compaction.covering;

import java.util.Arrays;
import java.util.BitSet;

/** Takes the column that serves the most unmet rows, again and again (Chvátal, 1979). */
final class Greedy {
    private Greedy() {}

    /** A solution that grows from these columns, and from which none can be dropped. */
    static BitSet complete(SetCover cover, BitSet start) {
        BitSet chosen = (BitSet) start.clone();
        int[] shortfall = cover.shortfall(chosen);
        int[] gain = new int[cover.columnCount()];
        for (int row = 0; row < shortfall.length; row++) {
            if (shortfall[row] > 0) {
                addToEach(gain, cover.columnsOf[row], 1);
            }
        }
        for (int column = best(gain, chosen); column >= 0; column = best(gain, chosen)) {
            chosen.set(column);
            for (int row : cover.rowsOf[column]) {
                if (--shortfall[row] == 0) {
                    addToEach(gain, cover.columnsOf[row], -1);
                }
            }
        }
        for (int column = chosen.length() - 1; column >= 0; column = chosen.previousSetBit(column - 1)) {
            if (Arrays.stream(cover.rowsOf[column]).allMatch(row -> shortfall[row] < 0)) {
                chosen.clear(column);
                addToEach(shortfall, cover.rowsOf[column], 1);
            }
        }
        return chosen;
    }

    private static int best(int[] gain, BitSet chosen) {
        int best = -1;
        int bestGain = 0;
        for (int column = 0; column < gain.length; column++) {
            if (gain[column] > bestGain && !chosen.get(column)) {
                best = column;
                bestGain = gain[column];
            }
        }
        return best;
    }

    private static void addToEach(int[] values, int[] indices, int change) {
        for (int index : indices) {
            values[index] += change;
        }
    }
}
