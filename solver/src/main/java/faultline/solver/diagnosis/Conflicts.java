package faultline.solver.diagnosis;

import com.carrotsearch.hppc.IntStack;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Sets of faults, each of which any explanation must <em>hit</em>: it must hold one of the set's faults. A conflict is a
 * bit in a row of words, and each fault has the row of the conflicts that it is in. Faults that hit most come first.
 */
final class Conflicts {
    /** A look-ahead that takes longer gives up, since simulating the branch would then be quicker. */
    private static final int LOOK_AHEAD_STEPS = 20_000;

    private final long[] all;
    private final int words;
    private final int[] faults;
    private final int[] hitCounts;
    private final long[] rows;
    private int stepsLeft;

    /** The row of fault i starts at {@code unsortedRows[i * all.length]}. */
    Conflicts(long[] all, IntStack stuckAts, long[] unsortedRows) {
        this.all = all;
        words = all.length;
        long[] keys = new long[stuckAts.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (long) -hits(unsortedRows, i, all) << 32 | i;
        }
        Arrays.sort(keys);
        faults = new int[keys.length];
        hitCounts = new int[keys.length];
        rows = new long[keys.length * words];
        for (int i = 0; i < keys.length; i++) {
            faults[i] = stuckAts.get((int) keys[i]);
            hitCounts[i] = (int) -(keys[i] >> 32);
            System.arraycopy(unsortedRows, (int) keys[i] * words, rows, i * words, words);
        }
    }

    int fault(int row) {
        return faults[row];
    }

    /** The rows of some faults, of which every hitting set of at most {@code size} faults holds one. */
    int[] branches(int size) {
        long[] unhit = all.clone();
        for (int i = 0; i < rows.length; i++) {
            unhit[i % words] &= ~rows[i];
        }
        if (count(unhit) > 0) {
            return new int[0];
        }
        // One of the faults must hit at least its share of the conflicts.
        int heavy = 0;
        while (heavy < faults.length && hitCounts[heavy] * size >= count(all)) {
            heavy++;
        }
        int[] choices = IntStream.range(0, heavy).toArray();
        if (size > 2) {
            int[] smallest = smallestConflict();
            choices = smallest.length < heavy ? smallest : choices;
        }
        boolean[] tried = new boolean[faults.length];
        IntStack branches = new IntStack();
        for (int choice : choices) {
            tried[choice] = true;
            stepsLeft = LOOK_AHEAD_STEPS;
            if (mayHit(without(all, choice), size - 1, tried)) {
                branches.add(choice);
            }
        }
        return branches.toArray();
    }

    /** Whether a row's fault hits every conflict by itself, so that they say nothing about a second fault. */
    boolean hitsAll(int row) {
        return hitCounts[row] == count(all);
    }

    /** The faults that hit every conflict which a row's fault misses. */
    int[] partners(int row) {
        long[] open = without(all, row);
        int count = count(open);
        IntStack partners = new IntStack();
        for (int i = 0; i < faults.length && hitCounts[i] >= count; i++) {
            if ((open[0] & ~rows[i * words]) == 0 && hits(rows, i, open) == count) {
                partners.add(faults[i]);
            }
        }
        return partners.toArray();
    }

    /** False only if no {@code size} of the untried faults hit all the open conflicts. */
    private boolean mayHit(long[] open, int size, boolean[] tried) {
        int count = count(open);
        if (count == 0 || size == 0) {
            return count == 0;
        }
        int share = (count + size - 1) / size;
        for (int i = 0; i < faults.length && hitCounts[i] >= share; i++) {
            boolean possible = !tried[i] && (size > 1 || (open[0] & ~rows[i * words]) == 0);
            if (--stepsLeft < 0
                    || (possible && hits(rows, i, open) >= share && mayHit(without(open, i), size - 1, tried))) {
                return true;
            }
        }
        return false;
    }

    private int[] smallestConflict() {
        int[] sizes = new int[Long.SIZE * words];
        for (int i = 0; i < rows.length; i++) {
            for (long rest = rows[i]; rest != 0; rest &= rest - 1) {
                sizes[Long.SIZE * (i % words) + Long.numberOfTrailingZeros(rest)]++;
            }
        }
        int smallest = BitSet.valueOf(all).stream()
                .reduce((a, b) -> sizes[b] < sizes[a] ? b : a)
                .orElseThrow();
        return IntStream.range(0, faults.length)
                .filter(i -> (rows[i * words + smallest / Long.SIZE] >>> smallest & 1) != 0)
                .toArray();
    }

    private int hits(long[] table, int row, long[] open) {
        int hits = 0;
        for (int word = 0; word < words; word++) {
            hits += Long.bitCount(table[row * words + word] & open[word]);
        }
        return hits;
    }

    private long[] without(long[] open, int row) {
        long[] rest = new long[words];
        for (int word = 0; word < words; word++) {
            rest[word] = open[word] & ~rows[row * words + word];
        }
        return rest;
    }

    private int count(long[] open) {
        return hits(open, 0, open);
    }
}
