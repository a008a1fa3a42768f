package faultline.solver.testing;

import java.util.BitSet;
import java.util.List;

/** The oracle for covering: the fewest columns that give each row as many as it demands, by trying them all. */
public final class SmallestCover {
    private SmallestCover() {}

    /** A row that has fewer columns than it demands needs them all. */
    public static int size(List<BitSet> rows, int[] demands) {
        int size = 0;
        while (!fits(rows, demands, new BitSet(), new BitSet(), size)) {
            size++;
        }
        return size;
    }

    private static boolean fits(List<BitSet> rows, int[] demands, BitSet chosen, BitSet refused, int left) {
        BitSet options = null;
        for (int i = 0; i < rows.size(); i++) {
            BitSet open = (BitSet) rows.get(i).clone();
            open.andNot(chosen);
            int all = rows.get(i).cardinality();
            int missing = Math.min(demands[i], all) - (all - open.cardinality());
            open.andNot(refused);
            if (missing > left) {
                return false;
            }
            if (missing > 0 && (options == null || open.cardinality() < options.cardinality())) {
                options = open;
            }
        }
        if (options == null) {
            return true;
        }
        BitSet tried = (BitSet) refused.clone();
        for (int column : options.stream().toArray()) {
            BitSet more = (BitSet) chosen.clone();
            more.set(column);
            if (fits(rows, demands, more, tried, left - 1)) {
                return true;
            }
            tried.set(column);
        }
        return false;
    }
}
