package faultline.solver.compaction.covering;

import java.util.BitSet;

/** A demand for some number of these columns, which are ascending and at least that many. */
final class Row {
    final int[] columns;
    final int demand;

    Row(int[] columns, int demand) {
        this.columns = columns;
        this.demand = demand;
    }

    /** How many of its columns are among these. */
    int supply(BitSet chosen) {
        int supply = 0;
        for (int column : columns) {
            supply += chosen.get(column) ? 1 : 0;
        }
        return supply;
    }
}
