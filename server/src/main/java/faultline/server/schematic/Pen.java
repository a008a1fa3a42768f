package faultline.server.schematic;

import faultline.grammar.text.Xml;
import java.util.Arrays;

/** The strokes, signs and labels that a schematic is made of. Their classes are what the editor's themes style. */
record Pen(Xml svg) {
    /** From a line's height to the baseline of text that is centred on it, above it and below it. */
    static final int CENTRED = 4;

    static final int ABOVE = -5;
    static final int BELOW = 13;

    private static final double THIN = 1.2;
    private static final double THICK = 2.8;

    /** Path data or a transform, with each {@code %} replaced by the next number. */
    static String path(String template, double... numbers) {
        return template.replace("%", "%s")
                .formatted(Arrays.stream(numbers).mapToObj(Xml::number).toArray());
    }

    void wire(String path, Reading reading) {
        Reading.Effect effect = reading.effect();
        boolean solid = effect.dashes.equals("none");
        String element =
                "path class=% d=% stroke=% stroke-width=% " + (solid ? "stroke-linecap=round" : "stroke-dasharray=%");
        svg.empty(
                element, "wire " + effect.style, path, effect.colour, reading.isFaulty() ? THICK : THIN, effect.dashes);
    }

    void lead(double from, double to, double y, Reading reading) {
        if (to > from) {
            wire(path("M% % H%", from, y, to), reading);
        }
    }

    void junction(double x, double y, Reading reading) {
        Reading.Effect effect = reading.effect();
        svg.empty(
                "circle class=% cx=% cy=% r=% fill=%",
                "dot " + effect.style, x, y, reading.isFaulty() ? 3.8 : 2.8, effect.colour);
    }

    void outline(String path, String style, String fill, double width) {
        svg.empty("path class=% d=% fill=% stroke=% stroke-width=%", style, path, fill, Palette.INK, width);
    }

    void ring(double x, double y, double radius) {
        svg.empty(
                "circle class=body cx=% cy=% r=% fill=% stroke=% stroke-width=1.4",
                x, y, radius, Palette.PAPER, Palette.INK);
    }

    /** A square with a plus, as in a tree view, where the picture is cut off. A circled plus would read as XOR. */
    void marker(double x, double y, String direction, String signal, String tooltip) {
        svg.open("g class=marker data-expand=% data-signal=%", direction, signal);
        svg.open("title").text(tooltip).close();
        outline(path("M% % h11 v11 h-11 Z m2.5 5.5 h6 m-3 -3 v6", x - 5.5, y - 5.5), "body", Palette.PAPER, 1);
        svg.close();
    }

    /** A mark, and a thin line from it to its words. */
    void callout(Callouts.Callout callout) {
        Callouts.Box box = callout.box();
        Mark mark = callout.mark();
        double x = callout.site().x();
        double y = callout.site().y();
        svg.open("g class=callout");
        svg.empty(
                "path class=% d=% stroke=% stroke-width=0.8",
                "leader " + style(mark),
                path(
                        "M% % L% %",
                        x,
                        y,
                        Math.max(box.left(), Math.min(box.right(), x)),
                        Math.max(box.top(), Math.min(box.bottom(), y))),
                colour(mark));
        svg.empty(
                "rect class=% x=% y=% width=% height=% rx=3 fill=% stroke=% stroke-width=0.8",
                "plate " + style(mark),
                box.left(),
                box.top(),
                box.right() - box.left(),
                Callouts.HEIGHT,
                Palette.PAPER,
                colour(mark));
        mark(x, y, mark);
        double baseline = (box.top() + box.bottom()) / 2 + CENTRED;
        markText(box.left() + Callouts.PADDING, baseline, mark);
        label(box.right() - Callouts.PADDING, baseline, "end", "", callout.value());
        svg.close().newLine();
    }

    /** A cross for a fault, a diamond for a suspect. */
    private void mark(double x, double y, Mark mark) {
        String path = path(mark.injected() ? "M% % m-4 -4 l8 8 m0 -8 l-8 8" : "M% % m0 -4 l4 4 l-4 4 l-4 -4 Z", x, y);
        svg.empty(
                "path class=% d=% stroke=% stroke-width=2 fill=%",
                "mark " + style(mark), path, colour(mark), colour(mark));
    }

    private void markText(double x, double y, Mark mark) {
        svg.open("text class=% x=% y=% fill=% font-weight=bold", style(mark), x, y, colour(mark))
                .text(mark.text())
                .close();
    }

    /** Plain text and then a value, from x on or, if {@code anchor} is {@code end}, up to x. */
    void label(double x, double y, String anchor, String text, Reading value) {
        if (text.isEmpty() && value.text().isEmpty()) {
            return;
        }
        svg.open("text x=% y=% text-anchor=% fill=%", x, y, anchor, Palette.INK).text(text);
        if (!value.text().isEmpty()) {
            String colour = value.isFaulty() ? value.effect().colour : Palette.VALUE;
            svg.open("tspan class=% fill=% font-weight=bold", "value " + value.effect().style, colour)
                    .text(value.text())
                    .close();
        }
        svg.close();
    }

    void label(double x, double y, String anchor, String text) {
        label(x, y, anchor, text, Reading.UNKNOWN);
    }

    /** Words beside a symbol that are no signal's name. */
    void note(double x, double y, String text) {
        if (!text.isEmpty()) {
            svg.open("text x=% y=% fill=% font-style=italic", x, y, Palette.INK)
                    .text(text)
                    .close();
        }
    }

    private static String style(Mark mark) {
        return mark.injected() ? "fault" : "suspect";
    }

    private static String colour(Mark mark) {
        return mark.injected() ? Palette.INK : Palette.SUSPECT;
    }
}
