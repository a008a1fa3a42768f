package faultline.solver.compaction.covering;

import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The dual of a {@link SetCover} as an integer program: the most rows of which no two share a column. Branch and bound,
 * where a cover of the rows that are left bounds their packing, as each of its columns allows one row (weak duality).
 */
final class SetPacking {
    /** The search recurses once for each row of a packing. */
    private static final int DEEPEST = 2_000;

    private final SetCover cover;
    private final Budget budget;
    private final BitSet[] rowsOfColumn;
    private int best;
    private BitSet bestRows = new BitSet();
    private boolean cut;

    /** Looks for more rows than a known packing has. */
    SetPacking(SetCover cover, int known, Budget budget) {
        this.cover = cover;
        this.budget = budget;
        best = known;
        rowsOfColumn = new BitSet[cover.columnCount()];
        Arrays.setAll(rowsOfColumn, column -> {
            BitSet rows = new BitSet();
            Arrays.stream(cover.rowsOf[column]).forEach(rows::set);
            return rows;
        });
    }

    /** Empty unless it beats the known packing. */
    BitSet rows() {
        return bestRows;
    }

    /** Returns whether it is proven that no packing is larger than the best, known or found. */
    boolean run() {
        BitSet open = Selection.all(cover.rowCount());
        open.andNot(Dominance.impliedRows(cover, budget));
        extend(new BitSet(), open);
        return !cut && !budget.isInterrupted();
    }

    private void extend(BitSet packed, BitSet open) {
        if (packed.cardinality() > best) {
            best = packed.cardinality();
            bestRows = (BitSet) packed.clone();
        }
        // A larger packing must take one of the rows that the first few columns of a cover leave.
        BitSet needed = (BitSet) open.clone();
        for (int room = best - packed.cardinality(); room > 0 && !needed.isEmpty(); room--) {
            needed.andNot(rowsOfColumn[widestColumn(needed)]);
        }
        for (int row = needed.nextSetBit(0); row >= 0 && !cut; row = needed.nextSetBit(row + 1)) {
            cut = budget.isExhausted() || packed.cardinality() > DEEPEST;
            open.clear(row);
            BitSet rest = (BitSet) open.clone();
            Arrays.stream(cover.columnsOf[row]).forEach(column -> rest.andNot(rowsOfColumn[column]));
            packed.set(row);
            extend(packed, rest);
            packed.clear(row);
        }
    }

    /** Of the columns of the shortest row, the one with most of the rows. */
    private int widestColumn(BitSet rows) {
        int shortest = rows.stream()
                .reduce((a, b) -> cover.columnsOf[b].length < cover.columnsOf[a].length ? b : a)
                .orElseThrow();
        int widest = -1;
        int most = 0;
        for (int column : cover.columnsOf[shortest]) {
            BitSet shared = (BitSet) rows.clone();
            shared.and(rowsOfColumn[column]);
            if (shared.cardinality() > most) {
                widest = column;
                most = shared.cardinality();
            }
        }
        budget.spend(Work.ofSteps(
                cover.rowCount() + (long) cover.columnsOf[shortest].length * (4 + cover.rowCount() / Long.SIZE)));
        return widest;
    }
}
