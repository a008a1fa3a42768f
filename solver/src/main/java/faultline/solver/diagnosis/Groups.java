package faultline.solver.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** Groups of positions, given for each position as the first one of its group. */
final class Groups {
    private Groups() {}

    /** At each first position, the size of its group. */
    static int[] sizes(int[] firsts) {
        int[] sizes = new int[firsts.length];
        for (int first : firsts) {
            sizes[first]++;
        }
        return sizes;
    }

    /** What stands at each group's positions, all in the order of the positions. */
    static List<int[]> of(int[] firsts, IntUnaryOperator valueAt) {
        int[] unfilled = sizes(firsts);
        int[][] groups = new int[firsts.length][];
        for (int i = firsts.length - 1; i >= 0; i--) {
            int first = firsts[i];
            groups[first] = groups[first] == null ? new int[unfilled[first]] : groups[first];
            groups[first][--unfilled[first]] = valueAt.applyAsInt(i);
        }
        return Arrays.stream(groups).filter(Objects::nonNull).toList();
    }
}
