package faultline.server.schematic;

import faultline.grammar.netlist.GateType;

/**
 * The distinctive shapes of IEEE 91, and boxes for the rest. Coordinates start at the middle of the body's left side.
 */
enum Shape {
    /** An input, an output or a constant: only a label. */
    TERMINAL(0),
    AND(40),
    OR(44),
    XOR(50),
    BUFFER(26),
    MUX(30),
    BOX(44),
    FLIP_FLOP(36);

    static final int PIN_PITCH = 16;
    static final int BUBBLE = 8;

    private static final int XOR_GAP = 6;
    private static final int OR_DENT = 9;
    /** A gate with more pins than fit on this height keeps its shape, and its back is extended. */
    private static final int TALLEST_GATE = 60;

    final int width;

    Shape(int width) {
        this.width = width;
    }

    static Shape of(GateType type) {
        return switch (type) {
            case AND, NAND -> AND;
            case OR, NOR -> OR;
            case XOR, XNOR -> XOR;
            case NOT, BUF -> BUFFER;
            case MUX -> MUX;
            case LUT, BROKEN -> BOX;
            case DFF, DFFRSE -> FLIP_FLOP;
            case INPUT, VDD, GND -> TERMINAL;
        };
    }

    /** Whether the pins may be drawn in any order. */
    boolean isSymmetric() {
        return this == AND || this == OR || this == XOR;
    }

    double height(int pins) {
        return switch (this) {
            case TERMINAL -> 0;
            case BUFFER -> 26;
            case FLIP_FLOP -> 48;
            case MUX -> 64;
            case AND, OR, XOR, BOX -> Math.max(32, pins * PIN_PITCH - 4);
        };
    }

    /** The closed outline, as SVG path data. */
    String body(int pins, double boxWidth) {
        double half = halfBody(pins);
        return switch (this) {
            case TERMINAL -> "";
            case AND ->
                Pen.path(
                        "M0 % H% A% % 0 0 1 % % H0 Z",
                        -half, width - nose(half), nose(half), half, width - nose(half), half);
            case OR -> shield(0, half);
            case XOR -> shield(XOR_GAP, half);
            case BUFFER -> Pen.path("M0 % L% 0 L0 % Z", -half, width, half);
            case MUX -> Pen.path("M0 % L% % V% L0 % Z", -half, width, 12 - half, half - 12, half);
            case BOX, FLIP_FLOP -> Pen.path("M0 % H% V% H0 Z", -half, boxWidth, half);
        };
    }

    /** The open strokes: an XOR's second curve, a wide gate's extended back, a flip-flop's clock. */
    String details(int pins) {
        double half = halfBody(pins);
        double full = height(pins) / 2;
        String wings = full > half ? Pen.path("M0 % V% M0 % V%", -full, -half, half, full) : "";
        return switch (this) {
            case XOR -> Pen.path("M0 % Q% 0 0 % ", -half, 2 * OR_DENT, half) + wings;
            case FLIP_FLOP -> "M0 10 L7 15 L0 20";
            default -> wings;
        };
    }

    /** How far a pin's wire at height y goes on to meet the curved back. */
    double dent(int pins, double y) {
        double along = y / halfBody(pins);
        return this == OR || this == XOR ? Math.max(0, OR_DENT * (1 - along * along)) : 0;
    }

    private double halfBody(int pins) {
        return (isSymmetric() ? Math.min(TALLEST_GATE, height(pins)) : height(pins)) / 2;
    }

    private static double nose(double half) {
        return Math.min(half, 26);
    }

    private String shield(double left, double half) {
        double shoulder = left + 0.68 * (width - left);
        return Pen.path(
                "M% % Q% % % 0 Q% % % % Q% 0 % % Z",
                left, -half, shoulder, -half, width, shoulder, half, left, half, left + 2 * OR_DENT, left, -half);
    }
}
