package faultline.solver.sat;

import com.carrotsearch.hppc.IntIntHashMap;

/**
 * Nodes of the good circuit that are proven to equal an earlier node, its complement or a constant, on every vector.
 * Threads may read it together, while no {@link Sweeper} adds to it.
 */
public final class Equivalences {
    /** Stands for a node that is always 0. */
    static final int ZERO = -1;

    private final IntIntHashMap earlier = new IntIntHashMap();

    boolean has(int node) {
        return earlier.get(node) != 0;
    }

    /** The node that it equals or complements, or {@link #ZERO}. */
    int representative(int node) {
        return Math.abs(earlier.get(node)) - 2;
    }

    boolean isComplement(int node) {
        return earlier.get(node) < 0;
    }

    void put(int node, int representative, boolean complement) {
        earlier.put(node, complement ? -representative - 2 : representative + 2);
    }
}
