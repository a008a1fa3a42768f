package faultline.server.schematic;

import faultline.grammar.cells.CellModel;
import faultline.grammar.netlist.CellLabel;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns an excerpt into labelled elements. */
final class Elements {
    /** A wider gate shows this many pins, and the marked ones. */
    static final int MOST_PINS = 24;

    private static final int MOST_RESPONSE_BITS_OF_A_SIGNAL = 8;
    private static final Set<GateType> INVERTING = EnumSet.of(GateType.NAND, GateType.NOR, GateType.XNOR, GateType.NOT);
    private static final int LONGEST_TOOLTIP = 300;

    private final Netlist netlist;
    private final NetlistCones cones;
    private final Excerpt excerpt;
    private final Overlay overlay;
    private final Map<Site, Mark> marks;
    /** The signals that have an element, from which wires lead to their loads. */
    private final Set<Integer> placed;

    private Elements(Netlist netlist, Excerpt excerpt, Overlay overlay) {
        this.netlist = netlist;
        this.cones = new NetlistCones(netlist);
        this.excerpt = excerpt;
        this.overlay = overlay;
        marks = overlay.marks();
        placed = new TreeSet<>(excerpt.signals());
        placed.removeIf(cones::isPinBuffer);
        if (excerpt.hasInputWires()) {
            List.copyOf(placed).stream()
                    .flatMapToInt(gate -> shownPins(gate)
                            .map(pin -> netlist.siteFeeding(cones.outerLoad(new Load.Pin(gate, pin)))
                                    .signal()))
                    .filter(source -> netlist.definition(source).type().isSetByVector())
                    .forEach(placed::add);
        }
    }

    /** The elements in file order. */
    static List<Element> of(Netlist netlist, Excerpt excerpt, Overlay overlay) {
        Elements elements = new Elements(netlist, excerpt, overlay);
        Stream<Element> responseBits = elements.placed.stream()
                .flatMap(signal -> elements.shownResponseBits(signal).stream())
                .map(elements::responseBit)
                .sorted(Comparator.comparingInt(element -> element.source().start()));
        return Stream.concat(elements.placed.stream().map(elements::driver), responseBits)
                .toList();
    }

    private Element driver(int signal) {
        Definition definition = netlist.definition(signal);
        GateType type = definition.type();
        Optional<CellLabel> cell = CellLabel.of(netlist, signal);
        Shape shape = cell.isPresent() && cones.isGate(signal) && !isWholeSymbol(signal) ? Shape.BOX : Shape.of(type);
        boolean isCellBox = cell.isPresent() && shape == Shape.BOX;
        List<Element.Pin> pins = shape == Shape.TERMINAL
                ? List.of(terminalPin(signal))
                : shownPins(signal)
                        .mapToObj(pin -> pin(
                                cones.outerLoad(new Load.Pin(signal, pin)),
                                isCellBox ? cell.orElseThrow().pins().get(pin) : pinLabel(type, pin)))
                        .toList();
        int hiddenPins = cones.isGate(signal) ? netlist.pinCount(signal) - pins.size() : 0;
        String legend = isCellBox
                ? cell.orElseThrow().output()
                : switch (type) {
                    case LUT -> "LUT";
                    case BROKEN -> "?";
                    case DFF, DFFRSE -> "Q";
                    default -> hiddenPins > 0 ? "+" + (hiddenPins < 1000 ? hiddenPins : "…") : "";
                };
        return new Element(
                signal,
                definition.name().span(),
                tooltip(definition.span()),
                shape,
                !isCellBox && INVERTING.contains(type),
                legend,
                instanceName(cell),
                shape == Shape.TERMINAL ? "" : typeName(cell),
                pins,
                outputLead(signal, shape));
    }

    /** The gates inside a flip-flop, a latch or a tri-state driver would pass for cells of their own. */
    private boolean isWholeSymbol(int gate) {
        CellModel model = netlist.hardware()
                .map(hardware -> hardware.written().owners().get(netlist.name(gate)))
                .map(Instance::cell)
                .orElse(null);
        return model == null
                || (model.flipFlops().isEmpty()
                        && model.latches().isEmpty()
                        && model.enables().isEmpty());
    }

    private static String instanceName(Optional<CellLabel> cell) {
        return cell.map(label -> Lettering.shortened(label.instance())).orElse("");
    }

    /** Without the library's name, which two underscores end. */
    private static String typeName(Optional<CellLabel> cell) {
        return cell.map(label -> Lettering.shortened(label.type().replaceFirst("^.+__(?=.)", "")))
                .orElse("");
    }

    private Element.Pin terminalPin(int signal) {
        Reading unmarked = good(signal);
        return new Element.Pin(signal, "", tag(signal, unmarked), unmarked, null, unmarked);
    }

    private Reading good(int signal) {
        return new Overlay(overlay.vector(), List.of(), null).reading(Site.stem(signal));
    }

    private Element.Driven outputLead(int signal, Shape shape) {
        Site stem = Site.stem(signal);
        Reading reading = overlay.reading(stem);
        Mark mark = marks.get(stem);
        List<Load> responseBits = shownResponseBits(signal);
        int shown = responseBits.size()
                + (int) cones.loads(signal).stream().filter(this::isShownPin).count();
        int hidden = shown == 0 || excerpt.followsForward(signal) ? netlist.loadCount(signal) - shown : 0;
        // The tag of an input or of the only output already says what the lead would.
        boolean tagged = shape == Shape.TERMINAL
                || (netlist.loadCount(signal) == 1 && shown == 1 && netlist.load(signal, 0) instanceof Load.Port);
        String name = tagged ? "" : Lettering.shortened(netlist.name(signal));
        return new Element.Driven(name, reading, mark, shown > 0, hidden);
    }

    private Element responseBit(Load load) {
        Element.Pin pin = pin(load, load instanceof Load.Pin ? "D" : "");
        Optional<CellLabel> cell =
                load instanceof Load.Pin stored ? CellLabel.of(netlist, stored.gate()) : Optional.empty();
        String name;
        Statement statement;
        if (load instanceof Load.Pin capture) {
            name = "DFF(" + Lettering.shortened(netlist.name(capture.gate())) + ")";
            statement = netlist.definition(capture.gate());
        } else {
            name = Lettering.shortened(netlist.name(pin.source()));
            statement = netlist.outputs().get(((Load.Port) load).output());
        }
        return new Element(
                pin.source(),
                statement.span(),
                tooltip(statement.span()),
                load instanceof Load.Pin ? Shape.FLIP_FLOP : Shape.TERMINAL,
                false,
                "",
                instanceName(cell),
                typeName(cell),
                List.of(pin),
                new Element.Observed(new Tag(pin.source(), name, pin.branch(), Tag.Sign.OUTPUT)));
    }

    private Element.Pin pin(Load load, String label) {
        Site site = netlist.siteFeeding(load);
        Reading stem = overlay.reading(Site.stem(site.signal()));
        Tag tag = placed.contains(site.signal()) ? null : tag(site.signal(), stem);
        // A signal that has no element of its own is marked wherever its tag stands.
        Mark mark = Stream.of(
                        tag == null ? null : marks.get(Site.stem(site.signal())),
                        site.isStem() ? null : marks.get(site))
                .filter(Objects::nonNull)
                .reduce(Mark::and)
                .orElse(null);
        return new Element.Pin(site.signal(), label, tag, stem, mark, overlay.reading(site));
    }

    private Tag tag(int signal, Reading reading) {
        boolean constant = netlist.definition(signal).type().isConstant();
        Tag.Sign sign = cones.isGate(signal) ? Tag.Sign.CUT : constant ? Tag.Sign.CONSTANT : Tag.Sign.INPUT;
        return new Tag(
                signal, Lettering.shortened(netlist.name(signal)), sign == Tag.Sign.CUT ? reading : good(signal), sign);
    }

    private String pinLabel(GateType type, int pin) {
        if (type != GateType.MUX) {
            return "";
        }
        return pin == 0 ? "S" : (pin == 1) == netlist.isMuxLowFirst() ? "0" : "1";
    }

    private IntStream shownPins(int signal) {
        return IntStream.range(0, cones.isGate(signal) ? netlist.pinCount(signal) : 0)
                .filter(pin -> isShownPin(new Load.Pin(signal, pin)));
    }

    private boolean isShownPin(Load load) {
        if (load instanceof Load.Pin buffered && cones.isPinBuffer(buffered.gate())) {
            return cones.loads(buffered.gate()).stream().anyMatch(this::isShownPin);
        }
        if (cones.isObserved(load)
                || !(load instanceof Load.Pin pin)
                || !excerpt.signals().contains(pin.gate())) {
            return false;
        }
        Site site = netlist.siteFeeding(load);
        return pin.pin() < MOST_PINS || marks.containsKey(site) || marks.containsKey(Site.stem(site.signal()));
    }

    private List<Load> shownResponseBits(int signal) {
        return cones.loads(signal).stream()
                .filter(cones::isObserved)
                .sorted(Comparator.comparing(load -> !marks.containsKey(netlist.siteFeeding(load))))
                .limit(MOST_RESPONSE_BITS_OF_A_SIGNAL)
                .toList();
    }

    private static String tooltip(Span statement) {
        return Phrases.cut(statement.text().replaceAll("\\s+", " "), LONGEST_TOOLTIP);
    }
}
