package faultline.grammar.tester;

import faultline.grammar.patterns.ScanPlan;
import java.util.List;

/** The bits that a tester shifts through the chains before the first pattern. */
public final class ChainTest {
    /** It holds both values and all four transitions. */
    private static final String FLUSH = "0011";

    private ChainTest() {}

    /** A chain shorter than the flush takes several loads to see all of it. */
    public static int loads(List<ScanPlan.Chain> chains) {
        int shortest = chains.stream()
                .mapToInt(chain -> chain.cells().size())
                .filter(length -> length > 0)
                .min()
                .orElse(0);
        return shortest == 0 ? 0 : (FLUSH.length() + shortest - 1) / shortest;
    }

    /** What scan-in gets for a position of a chain of this length. */
    public static char bit(int load, int length, int position) {
        return FLUSH.charAt((load * length + position) % FLUSH.length());
    }
}
