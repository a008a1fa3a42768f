package faultline.grammar.netlist;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct names of a text from 0. The next version of the text can {@linkplain #continued go on} with the same
 * numbers, so that it looks up only the names that were typed. With a {@code HashMap} instead, a million gates take a
 * third longer to read.
 */
final class Names {
    static final int NONE = -1;

    /** The names of the version that was last read from scratch, which no longer change. */
    private final @Nullable Names inherited;

    private final int firstOwn;

    /** Open addressing, at most half full. A slot holds a name's hash above its own index plus 1, or is 0. */
    private long[] slots = new long[16];

    private char[] letters = new char[64];
    private int[] firstLetter = new int[slots.length / 2 + 1];
    private int own;

    Names() {
        this(null);
    }

    private Names(@Nullable Names inherited) {
        this.inherited = inherited;
        firstOwn = inherited == null ? 0 : inherited.count();
    }

    /** The same numbers, in a table that can grow while others still read this one. */
    Names continued() {
        if (inherited == null) {
            return new Names(this);
        }
        Names copy = new Names(inherited);
        copy.slots = slots.clone();
        copy.letters = letters.clone();
        copy.firstLetter = firstLetter.clone();
        copy.own = own;
        return copy;
    }

    /** Names are never forgotten, so after many new ones it is time to start from scratch. */
    boolean isWorn() {
        return inherited != null && own > firstOwn / 8;
    }

    int count() {
        return firstOwn + own;
    }

    /** The name's number, or {@link #NONE}. */
    int find(String name) {
        return find(hash(name, 0, name.length()), name, 0, name.length());
    }

    /** The number of a stretch of a text, which is new if the name is. */
    int add(String text, int start, int end) {
        int hash = hash(text, start, end);
        int known = find(hash, text, start, end);
        if (known != NONE) {
            return known;
        }
        if (own == slots.length / 2) {
            grow();
        }
        int last = firstLetter[own] + end - start;
        if (last > letters.length) {
            letters = Arrays.copyOf(letters, Math.max(last, letters.length + letters.length / 2));
        }
        text.getChars(start, end, letters, firstLetter[own]);
        firstLetter[++own] = last;
        place((long) hash << 32 | own);
        return count() - 1;
    }

    private int find(int hash, String text, int start, int end) {
        for (int slot = hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int index = (int) slots[slot] - 1;
            if ((int) (slots[slot] >> 32) == hash && spells(index, text, start, end)) {
                return firstOwn + index;
            }
        }
        return inherited == null ? NONE : inherited.find(hash, text, start, end);
    }

    private boolean spells(int index, String text, int start, int end) {
        int first = firstLetter[index];
        boolean same = firstLetter[index + 1] - first == end - start;
        for (int i = 0; same && i < end - start; i++) {
            same = letters[first + i] == text.charAt(start + i);
        }
        return same;
    }

    private void place(long content) {
        int slot = (int) (content >> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = content;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        firstLetter = Arrays.copyOf(firstLetter, old.length + 1);
        for (long content : old) {
            if (content != 0) {
                place(content);
            }
        }
    }

    /** Unlike {@link String#hashCode}, it scatters names that only count up. */
    private static int hash(String text, int start, int end) {
        long hash = 0;
        for (int at = start; at < end; at++) {
            hash = (hash + text.charAt(at) + 1) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }
}
