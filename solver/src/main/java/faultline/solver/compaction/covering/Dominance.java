package faultline.solver.compaction.covering;

import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the rows and columns that others make needless, as Quine and McCluskey do for a chart of prime implicants. */
final class Dominance {
    /** Columns are compared for at most this many passes over the model: a large pool has too many pairs, and few to drop. */
    private static final int MOST_PASSES = 8;

    private static final long STEPS_ALWAYS_ALLOWED = 10_000_000;

    private Dominance() {}

    /** The rows that are met whenever a row with only some of their columns is. */
    static BitSet impliedRows(SetCover cover, Budget budget) {
        BitSet implied = new BitSet();
        long steps = 0;
        for (int row : shortestFirst(cover.columnsOf)) {
            if (implied.get(row) || budget.isInterrupted()) {
                continue;
            }
            int[] others = fewestSharing(cover.columnsOf[row], cover.rowsOf);
            steps += others.length;
            for (int other : others) {
                if (other != row
                        && !implied.get(other)
                        && cover.demand[other] <= cover.demand[row]
                        && isSubset(cover.columnsOf[row], cover.columnsOf[other])) {
                    implied.set(other);
                }
            }
        }
        budget.spend(Work.ofSteps(steps));
        return implied;
    }

    /** The columns that another can stand in for. A row that demands two might need both, so its columns stay. */
    static BitSet needlessColumns(SetCover cover, Budget budget) {
        BitSet needless = new BitSet();
        long steps = 0;
        long allowed = STEPS_ALWAYS_ALLOWED + MOST_PASSES * cover.entries();
        long pairs = Arrays.stream(cover.rowsOf)
                .filter(rows -> rows.length > 0)
                .mapToLong(rows -> fewestSharing(rows, cover.columnsOf).length)
                .sum();
        if (pairs > allowed) {
            return needless;
        }
        // From the last, so that of two equal columns the earlier stays.
        for (int column = cover.columnCount() - 1; column >= 0 && !budget.isInterrupted(); column--) {
            int[] rows = cover.rowsOf[column];
            if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> cover.demand[row] > 1)) {
                continue;
            }
            for (int other : fewestSharing(rows, cover.columnsOf)) {
                steps++;
                if (other != column && !needless.get(other) && isSubset(rows, cover.rowsOf[other])) {
                    needless.set(column);
                    break;
                }
            }
        }
        budget.spend(Work.ofSteps(steps));
        return needless;
    }

    private static int[] shortestFirst(int[][] sets) {
        return IntStream.range(0, sets.length)
                .mapToLong(i -> (long) sets[i].length << 32 | i)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    /** The sets that hold this set's rarest element. Every superset is among them. */
    private static int[] fewestSharing(int[] set, int[][] holders) {
        int[] fewest = holders[set[0]];
        for (int element : set) {
            fewest = holders[element].length < fewest.length ? holders[element] : fewest;
        }
        return fewest;
    }

    private static boolean isSubset(int[] small, int[] large) {
        int from = 0;
        for (int i = 0; i < small.length; i++) {
            int to = large.length - (small.length - 1 - i);
            from = to <= from ? -1 : Arrays.binarySearch(large, from, to, small[i]) + 1;
            if (from <= 0) {
                return false;
            }
        }
        return true;
    }
}
