package faultline.grammar.netlist;

import java.util.Arrays;

/** Finds a signal by its name. A name is a stretch of any string, so those in a netlist's text need no copy. */
final class NameIndex {
    /** Open addressing, at most half full. A slot holds a name's hash above its entry plus 1, or is 0. */
    private long[] slots;

    private String[] texts;

    /** For each entry its start, its end and its signal. */
    private int[] entries;

    private int size;

    NameIndex(int expected) {
        int capacity = Integer.highestOneBit(2 * Math.max(4, expected) - 1);
        slots = new long[2 * capacity];
        texts = new String[capacity];
        entries = new int[3 * capacity];
    }

    /** The signal, or {@link Netlist#NO_SIGNAL}. */
    int find(String name) {
        return signalIn(slots[slotOf(hash(name, 0, name.length()), name, 0, name.length())]);
    }

    int putIfAbsent(String name, int signal) {
        return putIfAbsent(name, 0, name.length(), signal);
    }

    /** The signal that the name had, or {@link Netlist#NO_SIGNAL} if it is new and now has the given one. */
    int putIfAbsent(String text, int start, int end, int signal) {
        int hash = hash(text, start, end);
        int slot = slotOf(hash, text, start, end);
        if (slots[slot] != 0) {
            return signalIn(slots[slot]);
        }
        texts[size] = text;
        entries[3 * size] = start;
        entries[3 * size + 1] = end;
        entries[3 * size + 2] = signal;
        slots[slot] = (long) hash << 32 | ++size;
        if (size == texts.length) {
            grow();
        }
        return Netlist.NO_SIGNAL;
    }

    private int signalIn(long slot) {
        return slot == 0 ? Netlist.NO_SIGNAL : entries[3 * ((int) slot - 1) + 2];
    }

    /** The name's slot, or the empty one where it belongs. */
    private int slotOf(int hash, String text, int start, int end) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0
                && !((int) (slots[slot] >> 32) == hash && spells((int) slots[slot] - 1, text, start, end))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean spells(int entry, String text, int start, int end) {
        int from = entries[3 * entry];
        return entries[3 * entry + 1] - from == end - start
                && texts[entry].regionMatches(from, text, start, end - start);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        texts = Arrays.copyOf(texts, 2 * size);
        entries = Arrays.copyOf(entries, 6 * size);
        for (long filled : old) {
            int slot = (int) (filled >> 32) & (slots.length - 1);
            while (filled != 0 && slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] |= filled;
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
