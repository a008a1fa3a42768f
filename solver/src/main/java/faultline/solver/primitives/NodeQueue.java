package faultline.solver.primitives;

/** A set of nodes that hands out its lowest first: the agenda of a sweep from the inputs towards the outputs. */
public final class NodeQueue {
    private final long[] words;
    /** A bit for each word that is not empty, so that a long jump does not scan every word on the way. */
    private final long[] summary;

    private int lowestSummary;
    private int size;

    public NodeQueue(int nodes) {
        words = new long[(nodes >> 6) + 1];
        summary = new long[(words.length >> 6) + 1];
        lowestSummary = summary.length;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(int node) {
        int word = node >> 6;
        long before = words[word];
        words[word] = before | 1L << node;
        size += (int) (~before >>> node & 1);
        summary[word >> 6] |= 1L << word;
        lowestSummary = Math.min(lowestSummary, word >> 6);
    }

    public int removeLowest() {
        int group = lowestSummary;
        while (summary[group] == 0) {
            group++;
        }
        int word = group << 6 | Long.numberOfTrailingZeros(summary[group]);
        long bits = words[word];
        words[word] = bits & (bits - 1);
        if (words[word] == 0) {
            summary[group] &= summary[group] - 1;
        }
        lowestSummary = --size == 0 ? summary.length : group;
        return word << 6 | Long.numberOfTrailingZeros(bits);
    }

    public void clear() {
        while (size > 0) {
            removeLowest();
        }
    }
}
