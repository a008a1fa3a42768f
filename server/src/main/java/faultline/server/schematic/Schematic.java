package faultline.server.schematic;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Xml;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A drawn part of a netlist, with the words that explain it. */
public final class Schematic {
    private static final int LINE_HEIGHT = 16;
    private static final int MARGIN = 12;

    private final Netlist netlist;
    private final View view;
    private final Overlay overlay;
    private final Excerpt excerpt;
    private final Placement placement;
    private final Callouts callouts;

    /** Throws {@link java.util.concurrent.CancellationException} if it is stopped before the layout is done. */
    public Schematic(Netlist netlist, View view, Overlay overlay, BooleanSupplier stopped) {
        this.netlist = netlist;
        this.view = view;
        this.overlay = overlay;
        excerpt = new Excerpt(netlist, view, overlay);
        placement = Placement.of(
                Elements.of(netlist, excerpt, overlay), excerpt.isSmall(), view.scope() == View.Scope.MARKS, stopped);
        callouts = new Callouts(placement);
    }

    public String title() {
        return new Caption(netlist, overlay).title(view);
    }

    public List<String> notes() {
        return new Caption(netlist, overlay).notes(excerpt);
    }

    public int gateCount() {
        return excerpt.gateCount();
    }

    /** How many more gates the picture would have without its limit. */
    public int hiddenGateCount() {
        return excerpt.wantedGateCount() - excerpt.gateCount();
    }

    /** The drawing alone, for a page that shows the title and the notes itself. */
    public String drawing() {
        return svg(List.of());
    }

    /** The drawing above its title and notes, as a file of its own. */
    public String figure() {
        return svg(Stream.concat(Stream.of(title()), notes().stream()).toList());
    }

    Placement placement() {
        return placement;
    }

    private String svg(List<String> caption) {
        double captionWidth =
                caption.stream().mapToDouble(Lettering::width).max().orElse(0) + 2 * MARGIN;
        double width = Math.ceil(Math.max(callouts.width(), captionWidth));
        double height = Math.ceil(callouts.height()) + (caption.isEmpty() ? 0 : caption.size() * LINE_HEIGHT + MARGIN);
        Xml svg = new Xml()
                .open(
                        "svg xmlns=% width=% height=% viewBox=% font-family=% font-size=% fill=none stroke-linejoin=round",
                        "http://www.w3.org/2000/svg",
                        width,
                        height,
                        Pen.path("0 0 % %", width, height),
                        Lettering.FONTS,
                        Lettering.SIZE);
        svg.newLine()
                .empty("rect class=paper width=% height=% fill=%", width, height, Palette.PAPER)
                .newLine();
        new Painter(netlist, view, overlay, svg, new Pen(svg)).paint(placement, callouts);
        for (int line = 0; line < caption.size(); line++) {
            svg.open(
                            "text x=% y=% fill=% font-weight=%",
                            MARGIN,
                            callouts.height() + (line + 1) * LINE_HEIGHT - Pen.CENTRED,
                            Palette.INK,
                            line == 0 ? "bold" : "normal")
                    .text(caption.get(line))
                    .close()
                    .newLine();
        }
        return svg.close().newLine().toString();
    }
}
