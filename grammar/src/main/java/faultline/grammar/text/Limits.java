package faultline.grammar.text;

import java.util.Locale;

/** What the readers refuse to go beyond. {@code docs/formats.md} states each limit. */
public final class Limits {
    /** Bytes in a file, after gzip is undone. */
    public static final int FILE_SIZE = 1 << 30;

    /** Characters in a line. */
    public static final int LINE_LENGTH = 1 << 24;

    /** Levels of brackets, blocks or modules inside each other. */
    public static final int NESTING = 200;

    /** Bits in a bus or an expression. */
    public static final int BUS_WIDTH = 1 << 16;

    /** Nets, gates and instances in a flattened design. */
    public static final int FLATTENED_SIZE = 10_000_000;

    private Limits() {}

    /** The refusal of {@code what}, which reads on with "the limit of". */
    public static InputException exceeded(Span where, String what, long limit, String unit) {
        return new InputException(
                where, "limit", String.format(Locale.ROOT, "%s the limit of %,d %s", what, limit, unit));
    }
}
