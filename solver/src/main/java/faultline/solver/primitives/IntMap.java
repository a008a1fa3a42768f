package faultline.solver.primitives;

/** A hash map from non-negative ints to ints, in which 0 stands for an absent value. */
public final class IntMap {
    /** Each slot is a key plus 1, then its value. */
    private int[] slots = new int[128];

    private int size;

    public int get(int key) {
        return slots[find(key) + 1];
    }

    public void put(int key, int value) {
        int slot = find(key);
        slots[slot + 1] = value;
        if (slots[slot] == 0) {
            slots[slot] = key + 1;
            if (4 * ++size > slots.length) {
                grow();
            }
        }
    }

    private int find(int key) {
        int mask = slots.length - 2;
        int hash = key * 0x9E3779B9;
        int slot = (hash ^ hash >>> 15) & mask;
        while (slots[slot] != 0 && slots[slot] != key + 1) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }

    private void grow() {
        int[] old = slots;
        slots = new int[2 * old.length];
        for (int i = 0; i < old.length; i += 2) {
            if (old[i] != 0) {
                int slot = find(old[i] - 1);
                slots[slot] = old[i];
                slots[slot + 1] = old[i + 1];
            }
        }
    }
}
