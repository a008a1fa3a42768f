package faultline.solver.compaction.covering;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.simulation.Block;
import java.util.Arrays;

/**
 * For each of some faults, the tests that detect it, gathered block by block. Whenever the lists outgrow their room, the
 * faults with the longest are let go: any subset is likely to detect those. One fault always stays.
 */
final class ShortestLists {
    private static final int[] EMPTY = {};

    private final int room;
    private int[] faults;
    private int[][] lists;

    /** {@code room} is for the entries of all the lists together. */
    ShortestLists(int[] faults, int room) {
        this.room = room;
        this.faults = faults;
        lists = new int[faults.length][];
        Arrays.fill(lists, EMPTY);
    }

    /** The faults that are still held. */
    int[] faults() {
        return faults;
    }

    /** The ascending tests of the fault at this position of {@link #faults}. */
    int[] tests(int position) {
        return lists[position];
    }

    /** Takes in the next block: for each of the {@link #faults}, the lanes that detect it. */
    void add(int firstTest, long[] lanes) {
        int[] faultsByLength =
                new int[Arrays.stream(lists).mapToInt(list -> list.length).max().orElse(0) + Block.LANES + 1];
        for (int i = 0; i < lanes.length; i++) {
            faultsByLength[lists[i].length + Long.bitCount(lanes[i])]++;
        }
        keepWhatFits(faultsByLength);
        IntStack keptFaults = new IntStack();
        for (int i = 0; i < lanes.length; i++) {
            if (faultsByLength[lists[i].length + Long.bitCount(lanes[i])]-- > 0) {
                lists[keptFaults.size()] = extended(lists[i], firstTest, lanes[i]);
                keptFaults.add(faults[i]);
            }
        }
        faults = keptFaults.toArray();
        lists = Arrays.copyOf(lists, faults.length);
    }

    private void keepWhatFits(int[] faultsByLength) {
        int left = room;
        boolean any = faultsByLength[0] > 0;
        for (int length = 1; length < faultsByLength.length; length++) {
            faultsByLength[length] = Math.min(faultsByLength[length], Math.max(left / length, any ? 0 : 1));
            left -= faultsByLength[length] * length;
            any |= faultsByLength[length] > 0;
        }
    }

    private static int[] extended(int[] list, int firstTest, long lanes) {
        int[] longer = lanes == 0 ? list : Arrays.copyOf(list, list.length + Long.bitCount(lanes));
        int size = list.length;
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            longer[size++] = firstTest + Long.numberOfTrailingZeros(rest);
        }
        return longer;
    }
}
