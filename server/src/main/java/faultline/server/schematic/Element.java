package faultline.server.schematic;

import faultline.grammar.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One box of the layout: a symbol with the leads of its pins on the left and of its output on the right, and all their
 * labels. Its size depends on no value and no mark, so that the layout stays put when only those change.
 *
 * @param signal the signal that the element drives or, for a response bit, the one that it shows
 * @param source where a click on it goes
 * @param legend what is written inside the symbol
 * @param above the name of a cell's instance
 * @param below its type
 */
record Element(
        int signal,
        Span source,
        String tooltip,
        Shape shape,
        boolean inverted,
        String legend,
        String above,
        String below,
        List<Pin> pins,
        End end) {
    static final int LEAD = 8;

    static final int MARKER_WIDTH = 22;

    private static final int MARK_OFFSET = 5;

    /**
     * A pin's lead. It starts at a tag, or else at a wire from the source's element.
     *
     * @param label what is written inside the symbol
     * @param stem what arrives
     * @param branch what is left of it after the mark
     */
    record Pin(
            int source,
            String label,
            @Nullable Tag tag,
            Reading stem,
            @Nullable Mark mark,
            Reading branch) {
        boolean isCut() {
            return tag != null && tag.sign() == Tag.Sign.CUT;
        }

        double width() {
            return (tag == null ? 0 : tag.width()) + LEAD;
        }
    }

    /** What is on the right of the symbol. */
    sealed interface End {
        double width();
    }

    /** A bit of the response. */
    record Observed(Tag tag) implements End {
        @Override
        public double width() {
            return tag.width();
        }
    }

    /**
     * The output's lead, with the name above it and the value below, unless a tag says both.
     *
     * @param hiddenLoads how many loads a marker stands for; there is none for 0
     */
    record Driven(String name, Reading reading, @Nullable Mark mark, boolean wired, int hiddenLoads) implements End {
        @Override
        public double width() {
            double labels = name.isEmpty() ? 0 : Math.max(Lettering.width(name), Lettering.width(Reading.WIDEST));
            return labels + LEAD + (hiddenLoads > 0 ? MARKER_WIDTH : 0);
        }
    }

    /** Where the symbol's body begins. */
    double bodyLeft() {
        return pins.stream().mapToDouble(Pin::width).max().orElse(0);
    }

    /** Where the output's lead begins. */
    double bodyRight() {
        return bodyLeft() + bodyWidth() + (inverted ? Shape.BUBBLE : 0);
    }

    /** A box grows with the names of its pins. */
    double bodyWidth() {
        double labels = pins.stream()
                        .mapToDouble(pin -> Lettering.width(pin.label()))
                        .max()
                        .orElse(0)
                + Lettering.width(legend)
                + 2 * LEAD;
        return shape == Shape.BOX || shape == Shape.FLIP_FLOP ? Math.max(shape.width, labels) : shape.width;
    }

    double width() {
        return Math.max(
                bodyRight() + end.width(), bodyLeft() + Math.max(Lettering.width(above), Lettering.width(below)));
    }

    /** Where a mark on a pin stands. */
    double pinMark() {
        return bodyLeft() - MARK_OFFSET;
    }

    /** Where a mark on the output stands. */
    double stemMark() {
        return bodyRight() + MARK_OFFSET;
    }

    /** A whole number of pin pitches, which keeps every wire on one grid. A bare tag fits in the gap between boxes. */
    double height() {
        double forLabels = end instanceof Driven driven && driven.width() > LEAD ? 2 * Shape.PIN_PITCH : 0;
        return Math.ceil(Math.max(shape.height(pins.size()) + (below.isEmpty() ? 0 : 2 * Pen.BELOW + 2), forLabels)
                        / Shape.PIN_PITCH)
                * Shape.PIN_PITCH;
    }
}
