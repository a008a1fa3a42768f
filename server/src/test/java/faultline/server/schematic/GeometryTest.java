package faultline.server.schematic;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.SourceText;
import faultline.server.design.SignalValues;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What makes a picture readable and true, on random netlists with random values, faults and limits. */
class GeometryTest {
    private static final List<String> TYPES =
            List.of("AND", "NAND", "OR", "NOR", "XOR", "XNOR", "NOT", "BUF", "MUX", "DFF");

    @Property(tries = 60, seed = "1")
    void picturesAreReadableAndTrue(@ForAll long seed) {
        Random random = new Random(seed);
        Netlist netlist = netlist(random);
        int limit = 3 + random.nextInt(80);
        Overlay overlay = overlay(netlist, random);
        View view = overlay.hasMarks() && random.nextInt(4) == 0
                ? new View(OptionalInt.empty(), View.Scope.MARKS, limit, List.of())
                : random.nextBoolean()
                        ? View.circuit(limit)
                        : View.cone(netlist, random.nextInt(netlist.signalCount()), limit);
        Schematic schematic = new Schematic(netlist, view, overlay, () -> false);

        assertThat(schematic.gateCount()).isLessThanOrEqualTo(limit);
        assertLabelsAreClear(new Picture(schematic.figure()));
        assertWiresAvoidElements(schematic.placement());
        assertWiresOnlyCross(schematic.placement());
        assertEachPinMeetsItsSource(schematic.placement());
    }

    @Property(tries = 25, seed = "1")
    void valuesAndMarksMoveNoGate(@ForAll long seed) {
        Random random = new Random(seed);
        Netlist netlist = netlist(random);
        assertThat(places(netlist, overlay(netlist, random))).isEqualTo(places(netlist, Overlay.NONE));
    }

    private static List<List<Double>> places(Netlist netlist, Overlay overlay) {
        return new Schematic(netlist, View.circuit(200), overlay, () -> false)
                .placement().elements().stream()
                        .map(placed -> List.of(placed.left(), placed.middle()))
                        .toList();
    }

    private static void assertLabelsAreClear(Picture picture) {
        List<Picture.Label> labels = picture.labels();
        List<Rectangle2D> strokes = picture.strokes();
        assertThat(strokes).isNotEmpty();
        for (Picture.Label label : labels) {
            assertThat(picture.bounds().contains(label.box()))
                    .as("%s is inside", label)
                    .isTrue();
            assertThat(labels)
                    .filteredOn(other -> other.box().intersects(label.box()))
                    .containsExactly(label);
            assertThat(strokes).as("wires through %s", label).noneMatch(label.box()::intersects);
        }
    }

    private static void assertWiresAvoidElements(Placement placement) {
        for (Placement.Placed placed : placement.elements()) {
            double half = placed.element().height() / 2 + 4;
            Rectangle2D box = new Rectangle2D.Double(
                    placed.left() + 1, placed.middle() - half, placed.element().width() - 2, 2 * half);
            assertThat(placement.wires().stream().flatMap(wire -> wire.segments().stream()))
                    .noneMatch(s -> box.intersectsLine(s.from().x(), s.from().y(), s.to().x(), s.to().y()));
        }
    }

    /** A corner or an end of one signal on another's wire would read as a connection. */
    private static void assertWiresOnlyCross(Placement placement) {
        for (Wire wire : placement.wires()) {
            List<Wire.Point> corners = wire.segments().stream()
                    .flatMap(s -> Stream.of(s.from(), s.to()))
                    .toList();
            assertThat(wire.segments())
                    .allMatch(s -> s.isHorizontal() || s.from().x() == s.to().x());
            assertThat(placement.wires().stream()
                            .filter(other -> other.signal() != wire.signal())
                            .flatMap(other -> other.segments().stream()))
                    .noneMatch(segment -> corners.stream().anyMatch(segment::holds));
        }
    }

    private static void assertEachPinMeetsItsSource(Placement placement) {
        for (Placement.Placed placed : placement.elements()) {
            Element element = placed.element();
            for (int pin = 0; pin < element.pins().size(); pin++) {
                Element.Pin lead = element.pins().get(pin);
                assertThat(signalsAt(
                                placement,
                                placed.left(),
                                placed.middle() + placed.pinOffsets().get(pin)))
                        .isEqualTo(lead.tag() == null ? Set.of(lead.source()) : Set.of());
            }
            if (element.end() instanceof Element.Driven driven && driven.wired()) {
                assertThat(signalsAt(placement, placed.left() + element.width(), placed.middle()))
                        .containsExactly(element.signal());
            }
        }
    }

    private static Set<Integer> signalsAt(Placement placement, double x, double y) {
        return placement.wires().stream()
                .filter(wire -> wire.segments().stream().anyMatch(segment -> segment.holds(Wire.Point.at(x, y))))
                .map(Wire::signal)
                .collect(Collectors.toSet());
    }

    private static Netlist netlist(Random random) {
        List<String> names = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        int inputs = 1 + random.nextInt(6);
        int signals = inputs + 1 + random.nextInt(70);
        while (names.size() < signals) {
            String name = "core/alu/".repeat(random.nextInt(8) == 0 ? random.nextInt(5) : 0) + "n" + names.size();
            String type = TYPES.get(random.nextInt(TYPES.size()));
            GateType gate = GateType.valueOf(type);
            int pins = Math.min(gate.mostPins(), gate.fewestPins() + random.nextInt(random.nextInt(6) == 0 ? 9 : 3));
            text.append(
                    names.size() < inputs
                            ? "INPUT(" + name + ")\n"
                            : random.ints(pins, 0, names.size())
                                    .mapToObj(names::get)
                                    .collect(Collectors.joining(", ", name + " = " + type + "(", ")\n")));
            names.add(name);
        }
        random.ints(1 + random.nextInt(5), 0, signals)
                .forEach(output -> text.append("OUTPUT(" + names.get(output) + ")\n"));
        return BenchReader.read(new SourceText("random.bench", text.toString()));
    }

    private static Overlay overlay(Netlist netlist, Random random) {
        Supplier<String> bits = () -> random.ints(netlist.signalCount(), 0, 3)
                .mapToObj(value -> "" + "01X".charAt(value))
                .collect(Collectors.joining());
        Supplier<SignalValues> values = () -> new SignalValues("", bits.get(), List.of());
        Supplier<List<Defect>> sites = () -> random.ints(1 + random.nextInt(3), 0, netlist.signalCount())
                .mapToObj(signal -> netlist.loadCount(signal) == 0 || random.nextBoolean()
                        ? Site.stem(signal)
                        : netlist.siteFeeding(netlist.load(signal, random.nextInt(netlist.loadCount(signal)))))
                .<Defect>map(site -> new StuckSite(site, random.nextBoolean()))
                .toList();
        return new Overlay(
                random.nextInt(5) == 0 ? null : new Overlay.Applied("a vector", values.get()),
                Stream.generate(() -> new Overlay.Injected(sites.get(), values.get()))
                        .limit(random.nextInt(3))
                        .toList(),
                random.nextBoolean()
                        ? null
                        : new Overlay.Suspects(
                                "part", sites.get(), List.of(new Overlay.Injected(sites.get(), values.get())), true));
    }
}
