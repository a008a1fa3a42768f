package faultline.solver.generation.shortest;

import java.util.Arrays;

/**
 * Boolean expressions of two-operand ANDs and XORs, each stored once. A literal is {@code 2 * node}, plus 1 for the
 * complement. It is what Azevedo's thesis (section 7.5) calls a named unknown: a source and an inversion parity, so an
 * unknown that meets its own complement gives a constant.
 *
 * <p>An XOR that is spelled out in simpler gates is recognised, since a difference always passes through one.
 */
final class NamedUnknowns {
    static final int FALSE = 0;
    static final int TRUE = 1;

    enum Kind {
        VARIABLE,
        AND,
        XOR
    }

    private Kind[] kinds;
    private int[] left;
    private int[] right;
    private int[] table;
    private int size = 1;

    NamedUnknowns(int expectedSize) {
        int capacity = 2 * Integer.highestOneBit(expectedSize + 8);
        kinds = new Kind[capacity];
        left = new int[capacity];
        right = new int[capacity];
        table = new int[2 * capacity];
    }

    /** The number of nodes. Node 0 is the constant, and every node comes after its operands. */
    int size() {
        return size;
    }

    Kind kind(int node) {
        return kinds[node];
    }

    /** A gate's lower operand, or a variable's name. */
    int left(int node) {
        return left[node];
    }

    int right(int node) {
        return right[node];
    }

    int variable(int name) {
        return stored(Kind.VARIABLE, name, 0);
    }

    int or(int a, int b) {
        return and(a ^ 1, b ^ 1) ^ 1;
    }

    int xor(int a, int b) {
        int low = Math.min(a, b) & ~1;
        int high = Math.max(a, b) & ~1;
        int plain = low == high ? FALSE : low == FALSE ? high : stored(Kind.XOR, low, high);
        return plain ^ ((a ^ b) & 1);
    }

    int and(int a, int b) {
        int low = Math.min(a, b);
        int high = Math.max(a, b);
        while (true) {
            if (low == FALSE || low == (high ^ 1)) {
                return FALSE;
            }
            if (low == TRUE || low == high) {
                return high;
            }
            int simpler = given(low, high);
            if (simpler == high) {
                break;
            }
            high = Math.max(low, simpler);
            low = Math.min(low, simpler);
        }
        boolean parity = isNand(low)
                && isNand(high)
                && left[low >> 1] == (left[high >> 1] ^ 1)
                && right[low >> 1] == (right[high >> 1] ^ 1);
        return parity ? xor(left[low >> 1], right[low >> 1]) : stored(Kind.AND, low, high);
    }

    /** What a literal comes to where the fact is true, if the fact is about one of its operands. */
    private int given(int fact, int literal) {
        int node = literal >> 1;
        if (kinds[node] != Kind.AND) {
            return literal;
        }
        if (fact == left[node] || fact == right[node]) {
            return (left[node] ^ right[node] ^ fact) ^ (literal & 1);
        }
        return (fact ^ 1) == left[node] || (fact ^ 1) == right[node] ? literal & 1 : literal;
    }

    private boolean isNand(int literal) {
        return (literal & 1) == 1 && kinds[literal >> 1] == Kind.AND;
    }

    private int stored(Kind kind, int a, int b) {
        if (size == kinds.length) {
            grow();
        }
        int slot = slot(kind, a, b);
        if (table[slot] == 0) {
            kinds[size] = kind;
            left[size] = a;
            right[size] = b;
            table[slot] = size++;
        }
        return 2 * table[slot];
    }

    private int slot(Kind kind, int a, int b) {
        int hash = a * 0x9E3779B9 + b * 0x85EBCA6B;
        int slot = (hash ^ hash >>> 15) & (table.length - 1);
        for (int node = table[slot];
                node != 0 && (left[node] != a || right[node] != b || kinds[node] != kind);
                node = table[slot]) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        kinds = Arrays.copyOf(kinds, 2 * size);
        left = Arrays.copyOf(left, 2 * size);
        right = Arrays.copyOf(right, 2 * size);
        table = new int[4 * size];
        for (int node = 1; node < size; node++) {
            table[slot(kinds[node], left[node], right[node])] = node;
        }
    }
}
