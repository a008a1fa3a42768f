package faultline.server.schematic;

/** The strokes, signs and labels that a schematic is made of. Their classes are what the editor's themes style. */
final class Pen {
    /** From a line's height to the baseline of text that is centred on it, above it and below it. */
    static final int CENTRED = 4;

    static final int ABOVE = -5;
    static final int BELOW = 13;

    private static final double THIN = 1.2;
    private static final double THICK = 2.8;

    private final Svg svg;

    Pen(Svg svg) {
        this.svg = svg;
    }

    void wire(String path, Reading reading) {
        Reading.Effect effect = reading.effect();
        boolean solid = effect.dashes.equals("none");
        svg.empty(
                "path",
                "class",
                "wire " + effect.style,
                "d",
                path,
                "stroke",
                effect.colour,
                "stroke-width",
                reading.isFaulty() ? THICK : THIN,
                solid ? "stroke-linecap" : "stroke-dasharray",
                solid ? "round" : effect.dashes);
    }

    void lead(double from, double to, double y, Reading reading) {
        if (to > from) {
            wire(Svg.path("M% % H%", from, y, to), reading);
        }
    }

    void junction(double x, double y, Reading reading) {
        Reading.Effect effect = reading.effect();
        svg.empty(
                "circle",
                "class",
                "dot " + effect.style,
                "cx",
                x,
                "cy",
                y,
                "r",
                reading.isFaulty() ? 3.8 : 2.8,
                "fill",
                effect.colour);
    }

    void outline(String path, String style, String fill, double width) {
        svg.empty("path", "class", style, "d", path, "fill", fill, "stroke", Palette.INK, "stroke-width", width);
    }

    void ring(double x, double y, double radius) {
        svg.empty(
                "circle",
                "class",
                "body",
                "cx",
                x,
                "cy",
                y,
                "r",
                radius,
                "fill",
                Palette.PAPER,
                "stroke",
                Palette.INK,
                "stroke-width",
                1.4);
    }

    /** A square with a plus, as in a tree view, where the picture is cut off. A circled plus would read as XOR. */
    void marker(double x, double y, String direction, String signal, String tooltip) {
        svg.open("g", "class", "marker", "data-expand", direction, "data-signal", signal);
        svg.open("title").text(tooltip).close();
        outline(Svg.path("M% % h11 v11 h-11 Z m2.5 5.5 h6 m-3 -3 v6", x - 5.5, y - 5.5), "body", Palette.PAPER, 1);
        svg.close();
    }

    /** A cross for a fault, a diamond for a suspect. */
    void mark(double x, double y, Mark mark) {
        String path =
                Svg.path(mark.injected() ? "M% % m-4 -4 l8 8 m0 -8 l-8 8" : "M% % m0 -4 l4 4 l-4 4 l-4 -4 Z", x, y);
        svg.empty(
                "path",
                "class",
                "mark " + style(mark),
                "d",
                path,
                "stroke",
                colour(mark),
                "stroke-width",
                2,
                "fill",
                colour(mark));
    }

    void markText(double x, double y, Mark mark) {
        svg.open("text", "class", style(mark), "x", x, "y", y, "fill", colour(mark), "font-weight", "bold")
                .text(mark.text())
                .close();
    }

    /** Plain text and then a value, from x on or, if {@code anchor} is {@code end}, up to x. */
    void label(double x, double y, String anchor, String text, Reading value) {
        if (text.isEmpty() && value.text().isEmpty()) {
            return;
        }
        svg.open("text", "x", x, "y", y, "text-anchor", anchor, "fill", Palette.INK)
                .text(text);
        if (!value.text().isEmpty()) {
            String colour = value.isFaulty() ? value.effect().colour : Palette.VALUE;
            svg.open("tspan", "class", "value " + value.effect().style, "fill", colour, "font-weight", "bold")
                    .text(value.text())
                    .close();
        }
        svg.close();
    }

    void label(double x, double y, String anchor, String text) {
        label(x, y, anchor, text, Reading.UNKNOWN);
    }

    private static String style(Mark mark) {
        return mark.injected() ? "fault" : "suspect";
    }

    private static String colour(Mark mark) {
        return mark.injected() ? Palette.INK : Palette.SUSPECT;
    }
}
