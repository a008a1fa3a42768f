package faultline.grammar.hierarchy;

import faultline.grammar.text.Limits;
import faultline.grammar.text.Span;

/** Counts what a file unfolds into, so that a small file cannot ask for all of the memory. */
public final class SizeLimit {
    private static final int CHARACTERS_AN_ITEM = 128;

    private long items;

    public static void requireWidth(long bits, Span where) {
        if (bits > Limits.BUS_WIDTH) {
            throw Limits.exceeded(where, "this is wider than", Limits.BUS_WIDTH, "bits");
        }
    }

    /** A very long name counts as several items. */
    static int ofName(String name) {
        return 1 + name.length() / CHARACTERS_AN_ITEM;
    }

    public void grow(long more, Span where) {
        items += more;
        if (items > Limits.FLATTENED_SIZE) {
            throw Limits.exceeded(
                    where, "the flattened design is larger than", Limits.FLATTENED_SIZE, "nets and gates");
        }
    }
}
