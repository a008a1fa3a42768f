package faultline.server.schematic;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Xml;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Draws placed elements and wires. */
record Painter(Netlist netlist, View view, Overlay overlay, Xml svg, Pen pen) {
    void paint(Placement placement, Callouts callouts) {
        placement.wires().forEach(this::wire);
        placement.elements().forEach(this::element);
        callouts.all().forEach(pen::callout);
    }

    private void wire(Wire wire) {
        Reading reading = overlay.reading(Site.stem(wire.signal()));
        String name = netlist.name(wire.signal());
        svg.open("g class=net data-signal=%", name).open("title").text(name).close();
        String path = wire.segments().stream()
                .map(s -> Pen.path("M% % L% %", s.from().x(), s.from().y(), s.to().x(), s.to().y()))
                .collect(Collectors.joining(" "));
        pen.wire(path, reading);
        wire.junctions().forEach(point -> pen.junction(point.x(), point.y(), reading));
        svg.close().newLine();
    }

    private void element(Placement.Placed placed) {
        Element element = placed.element();
        boolean driver = element.end() instanceof Element.Driven;
        boolean focus = driver && view.signal().equals(OptionalInt.of(element.signal()));
        svg.open(
                "g class=% data-signal=% data-line=% data-column=% font-weight=% transform=%",
                (driver ? "element" : "element response") + (focus ? " focus" : ""),
                netlist.name(element.signal()),
                element.source().line(),
                element.source().column(),
                focus ? "bold" : "normal",
                Pen.path("translate(% %)", placed.left(), placed.middle()));
        svg.open("title").text(element.tooltip()).close();
        for (int pin = 0; pin < element.pins().size(); pin++) {
            pin(element, element.pins().get(pin), placed.pinOffsets().get(pin));
        }
        if (element.end() instanceof Element.Driven driven) {
            outputLead(element, driven);
        } else {
            responseTag(element, ((Element.Observed) element.end()).tag());
        }
        if (element.shape() != Shape.TERMINAL) {
            symbol(placed, focus);
        }
        svg.close().newLine();
    }

    private void pin(Element element, Element.Pin pin, double y) {
        double body = element.bodyLeft();
        double markAt = element.pinMark();
        double end = body + element.shape().dent(element.pins().size(), y);
        Tag tag = pin.tag();
        double start = tag == null ? 0 : body - Element.LEAD;
        Mark mark = pin.mark();
        pen.lead(tag == null ? 0 : start - 4, mark == null ? end : markAt, y, pin.stem());
        if (mark != null) {
            pen.lead(markAt, end, y, pin.branch());
        }
        if (tag != null) {
            sign(start - 6, y, tag);
            pen.label(start - Tag.SIGN_WIDTH + 1, y + Pen.CENTRED, "end", tag.prefix(), tag.reading());
        }
    }

    private void sign(double x, double y, Tag tag) {
        String name = netlist.name(tag.signal());
        switch (tag.sign()) {
            case INPUT, OUTPUT -> pen.ring(x, y, 3);
            case CONSTANT -> pen.outline(Pen.path("M% % h-4 m0 -5 v10", x + 2, y), "detail", "none", 1.4);
            case CUT -> pen.marker(x - 0.5, y, "backward", name, "The gates that drive " + name + " are not drawn");
        }
    }

    private void outputLead(Element element, Element.Driven driven) {
        double start = element.bodyRight();
        double labels = start + Element.LEAD / 2.0;
        double markerAt = element.width() - Element.MARKER_WIDTH / 2.0;
        double end = driven.wired() || driven.hiddenLoads() == 0 ? element.width() : markerAt;
        Mark mark = driven.mark();
        double markAt = mark == null ? start : element.stemMark();
        pen.lead(start, markAt, 0, Reading.UNKNOWN);
        pen.lead(markAt, end, 0, driven.reading());
        if (!driven.name().isEmpty()) {
            pen.label(labels, Pen.ABOVE, "start", driven.name());
            pen.label(labels, Pen.BELOW, "start", "", driven.reading());
        }
        if (driven.hiddenLoads() > 0) {
            double y = driven.wired() ? 11 : 0;
            if (driven.wired()) {
                pen.wire(Pen.path("M% 0 V%", markerAt, y), driven.reading());
            }
            String name = netlist.name(element.signal());
            pen.marker(
                    markerAt,
                    y,
                    "forward",
                    name,
                    name + " also feeds " + Phrases.count(driven.hiddenLoads(), "load") + " not drawn");
        }
    }

    private void responseTag(Element element, Tag tag) {
        double start = element.bodyRight();
        if (element.shape() == Shape.TERMINAL) {
            pen.ring(start + 3, 0, 3);
        }
        pen.label(start + 10, Pen.CENTRED, "start", tag.prefix(), tag.reading());
    }

    private void symbol(Placement.Placed placed, boolean focus) {
        Element element = placed.element();
        Shape shape = element.shape();
        int pins = element.pins().size();
        double stroke = focus ? 2.6 : 1.6;
        svg.open("g transform=%", Pen.path("translate(% 0)", element.bodyLeft()));
        pen.outline(shape.body(pins, element.bodyWidth()), "body gate", focus ? Palette.FOCUS : Palette.PAPER, stroke);
        if (!shape.details(pins).isEmpty()) {
            pen.outline(shape.details(pins), "detail", "none", stroke);
        }
        if (element.inverted()) {
            pen.ring(shape.width + Shape.BUBBLE / 2.0, 0, Shape.BUBBLE / 2.0 - 0.4);
        }
        for (int pin = 0; pin < pins; pin++) {
            pen.label(
                    4,
                    placed.pinOffsets().get(pin) + Pen.CENTRED,
                    "start",
                    element.pins().get(pin).label());
        }
        pen.note(0, -shape.height(pins) / 2 + Pen.ABOVE, element.above());
        pen.note(0, shape.height(pins) / 2 + Pen.BELOW, element.below());
        if (shape == Shape.FLIP_FLOP || (shape == Shape.BOX && !element.below().isEmpty())) {
            pen.label(element.bodyWidth() - 4, Pen.CENTRED, "end", element.legend());
        } else {
            pen.label(element.bodyWidth() / 2, Pen.CENTRED, "middle", element.legend());
        }
        svg.close();
    }
}
