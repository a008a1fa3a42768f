package faultline.solver.compaction.covering;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A covering problem: choose the fewest columns that meet every row's demand. Immutable. */
final class SetCover {
    final int[][] columnsOf;
    final int[][] rowsOf;
    final int[] demand;
    private final List<Row> rows;

    SetCover(int columnCount, List<Row> rows) {
        this.rows = List.copyOf(rows);
        columnsOf = rows.stream().map(row -> row.columns).toArray(int[][]::new);
        demand = rows.stream().mapToInt(row -> row.demand).toArray();
        int[] sizes = new int[columnCount];
        for (int[] columns : columnsOf) {
            for (int column : columns) {
                sizes[column]++;
            }
        }
        rowsOf = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int row = columnsOf.length - 1; row >= 0; row--) {
            for (int column : columnsOf[row]) {
                rowsOf[column][--sizes[column]] = row;
            }
        }
    }

    List<Row> rows() {
        return rows;
    }

    int rowCount() {
        return columnsOf.length;
    }

    int columnCount() {
        return rowsOf.length;
    }

    /** The cost of one pass over the model. */
    long entries() {
        return Arrays.stream(columnsOf).mapToLong(columns -> columns.length).sum() + rowCount() + columnCount();
    }

    /** For each row, its demand less the chosen columns in it. */
    int[] shortfall(BitSet chosen) {
        int[] shortfall = demand.clone();
        chosen.stream().forEach(column -> {
            for (int row : rowsOf[column]) {
                shortfall[row]--;
            }
        });
        return shortfall;
    }

    boolean isMetBy(BitSet chosen) {
        return Arrays.stream(shortfall(chosen)).allMatch(missing -> missing <= 0);
    }

    boolean canDoWithout(BitSet refused) {
        return rows.stream().allMatch(row -> row.columns.length - row.supply(refused) >= row.demand);
    }
}
