package faultline.solver.structural;

import java.util.Arrays;

/**
 * The partial assignment of a search, in the order in which it was made.
 *
 * <p>Node n has three variables: {@code 4n} is its good value, {@code 4n + 1} its faulty value, and {@code 4n + 2} says
 * that the fault's effect takes a path through it. A literal is {@code 2 * variable + value}.
 */
final class Trail {
    static final int GOOD = 0;
    static final int FAULTY = 1;
    static final int ON_PATH = 2;
    static final byte UNSET = 2;

    /** Slot {@code 4n + 3} is no variable: it is 1 if the fault can reach the node, and else 0. */
    static final int IN_CONE = 3;

    final byte[] value;
    final int[] level;
    final int[] reason;
    final int[] variables;
    int size;
    int decisionLevel;

    Trail(int nodes) {
        value = new byte[4 * nodes];
        level = new int[4 * nodes];
        reason = new int[4 * nodes];
        variables = new int[3 * nodes];
        Arrays.fill(value, UNSET);
        for (int node = 0; node < nodes; node++) {
            value[4 * node + IN_CONE] = 0;
        }
    }

    boolean inCone(int node) {
        return value[4 * node + IN_CONE] != 0;
    }

    /** A node's variable in the good or the faulty circuit. Outside the cone the two are one. */
    int variable(int node, int plane) {
        return 4 * node + (plane & value[4 * node + IN_CONE]);
    }

    boolean holds(int literal) {
        return value[literal >> 1] == (literal & 1);
    }

    void assign(int variable, int newValue, int why) {
        value[variable] = (byte) newValue;
        level[variable] = decisionLevel;
        reason[variable] = why;
        variables[size++] = variable;
    }

    void undoTo(int newSize) {
        while (size > newSize) {
            value[variables[--size]] = UNSET;
        }
    }
}
