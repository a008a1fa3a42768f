package faultline.server.schematic;

/** The picture's text is monospaced, so its width is known without the viewer's fonts. */
final class Lettering {
    static final String FONTS = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
    static final int SIZE = 11;

    private static final double ADVANCE = 0.61 * SIZE;
    private static final int LONGEST_NAME = 24;
    /** From here on a character may be twice as wide. */
    private static final int FIRST_WIDE = 0x1100;

    private Lettering() {}

    static double width(String text) {
        return Math.ceil(
                ADVANCE * text.codePoints().map(c -> c < FIRST_WIDE ? 1 : 2).sum());
    }

    /** A long name keeps its end, which is what tells hierarchical names apart. */
    static String shortened(String name) {
        int length = name.codePointCount(0, name.length());
        return length <= LONGEST_NAME
                ? name
                : "…" + name.substring(name.offsetByCodePoints(0, length - LONGEST_NAME + 1));
    }
}
