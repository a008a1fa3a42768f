package faultline.server.schematic;

/**
 * The colours on paper. They are SVG attributes, which any viewer reads and which the editor's style sheet overrides by
 * class for its theme.
 */
final class Palette {
    static final String PAPER = "#ffffff";
    static final String INK = "#1f2328";
    static final String FOCUS = "#ddf0ff";
    static final String VALUE = "#0550ae";
    static final String FIRST_FAULT = "#cf222e";
    static final String SECOND_FAULT = "#0a7d6c";
    static final String BOTH_FAULTS = "#8250df";
    static final String SUSPECT = "#b35900";

    private Palette() {}
}
