package faultline.solver.sequential;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;

/**
 * All that an event needs of a node, side by side in memory. Loads are masks over words of 64 nodes, so that a change wakes all
 * those in a word at once. Few nodes have loads in more than their own word and one other.
 */
final class NodeTable {
    static final int STRIDE = 4;

    /** The first pin's literal, and in the high half the second's. */
    static final int PINS = 0;

    /** The loads in the node's own word. */
    static final int NEAR = 1;

    /** The loads in one other word. */
    static final int FAR = 2;

    /** That word or else {@link #nowhere}, and in the high half the place of further ones in {@link #further} or else 0. */
    static final int WORDS = 3;

    final long[] entries;

    /** A mask and then its word, again and again. A node's last is followed by 0. */
    final long[] further;

    /** A multiple of 64 beyond every word. */
    final int nowhere;

    NodeTable(AndGraph graph) {
        nowhere = ((graph.size >> 12) + 1) << 6;
        entries = new long[STRIDE * graph.size];
        long[] edges = new long[graph.pins.length - 2 * graph.firstGate];
        Arrays.setAll(edges, at -> pair(graph.firstGate + at / 2, graph.pins[2 * graph.firstGate + at] >> 1));
        Arrays.sort(edges);
        LongArrayList rest = LongArrayList.from(0);
        int edge = 0;
        for (int node = 0; node < graph.size; node++) {
            int at = STRIDE * node;
            int farWord = nowhere;
            int start = rest.size();
            while (edge < edges.length && edges[edge] >> Integer.SIZE == node) {
                int word = (int) edges[edge] >> 6;
                long mask = 0;
                while (edge < edges.length && edges[edge] >> 6 == pair(64 * word, node) >> 6) {
                    mask |= 1L << edges[edge++];
                }
                if (node >= graph.firstGate && word == node >> 6) {
                    entries[at + NEAR] = mask;
                } else if (farWord == nowhere) {
                    farWord = word;
                    entries[at + FAR] = mask;
                } else {
                    rest.add(mask, word);
                }
            }
            entries[at + PINS] = pair(graph.pins[2 * node], graph.pins[2 * node + 1]);
            entries[at + WORDS] = pair(farWord, rest.size() > start ? start : 0);
            if (rest.size() > start) {
                rest.add(0);
            }
        }
        further = rest.toArray();
    }

    private static long pair(int low, int high) {
        return (long) high << Integer.SIZE | low;
    }
}
