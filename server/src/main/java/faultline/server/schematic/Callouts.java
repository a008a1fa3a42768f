package faultline.server.schematic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a free place for the words of each mark, near its wire. They take no room in the layout, which therefore stays put. */
final class Callouts {
    static final int HEIGHT = 13;
    static final int PADDING = 3;

    private static final int STEP = 4;
    private static final int REACH = 240;
    private static final double CLEARANCE = 1;
    private static final double HALF_WIRE = 1.5;

    /** Where the middle of a box may be from its mark, nearest first. */
    private static final List<Wire.Point> OFFSETS = IntStream.rangeClosed(-REACH / STEP, REACH / STEP)
            .boxed()
            .flatMap(row -> IntStream.rangeClosed(-REACH / STEP / 2, REACH / STEP / 2)
                    .mapToObj(column -> new Wire.Point(2.0 * STEP * column, (double) STEP * row)))
            .sorted(Comparator.comparingDouble(offset -> Math.hypot(offset.x() / 2, offset.y())))
            .toList();

    private final List<Box> taken = new ArrayList<>();
    private final List<Callout> placed = new ArrayList<>();
    private double width;
    private double height;

    record Box(double left, double top, double right, double bottom) {
        boolean meets(Box other) {
            return left < other.right + CLEARANCE
                    && other.left < right + CLEARANCE
                    && top < other.bottom + CLEARANCE
                    && other.top < bottom + CLEARANCE;
        }
    }

    /** {@code value} is what the wire carries after the mark, where nothing else says so. */
    record Callout(Wire.Point site, Mark mark, Reading value, Box box) {}

    Callouts(Placement placement) {
        width = placement.width();
        height = placement.height();
        for (Placement.Placed at : placement.elements()) {
            double half = Math.max(at.element().height(), Lettering.SIZE) / 2;
            taken.add(new Box(
                    at.left(), at.middle() - half, at.left() + at.element().width(), at.middle() + half));
        }
        placement.wires().stream()
                .flatMap(wire -> wire.segments().stream())
                .forEach(piece -> taken.add(new Box(
                        piece.from().x() - HALF_WIRE,
                        piece.from().y() - HALF_WIRE,
                        piece.to().x() + HALF_WIRE,
                        piece.to().y() + HALF_WIRE)));
        placement.elements().forEach(this::addMarks);
    }

    List<Callout> all() {
        return placed;
    }

    /** The picture's size with them. It grows only to the right and downwards. */
    double width() {
        return width;
    }

    double height() {
        return height;
    }

    private void addMarks(Placement.Placed at) {
        Element element = at.element();
        for (int i = 0; i < element.pins().size(); i++) {
            Element.Pin pin = element.pins().get(i);
            if (pin.mark() != null) {
                add(
                        new Wire.Point(
                                at.left() + element.pinMark(),
                                at.middle() + at.pinOffsets().get(i)),
                        pin.mark(),
                        pin.branch());
            }
        }
        if (element.end() instanceof Element.Driven driven && driven.mark() != null) {
            add(
                    new Wire.Point(at.left() + element.stemMark(), at.middle()),
                    driven.mark(),
                    driven.name().isEmpty() ? driven.reading() : Reading.UNKNOWN);
        }
    }

    private void add(Wire.Point site, Mark mark, Reading value) {
        double length = Lettering.width((mark.text() + " " + value.text()).strip()) + 2 * PADDING;
        Box around = new Box(
                site.x() - REACH - length,
                site.y() - REACH - HEIGHT,
                site.x() + REACH + length,
                site.y() + REACH + HEIGHT);
        List<Box> near = taken.stream().filter(around::meets).toList();
        Box box = OFFSETS.stream()
                .map(offset -> centred(site.x() + offset.x(), site.y() + offset.y(), length))
                .filter(free -> free.left >= 1 && free.top >= 1 && near.stream().noneMatch(free::meets))
                .findFirst()
                .orElseGet(() -> centred(Math.max(site.x(), length), height + HEIGHT, length));
        taken.add(box);
        placed.add(new Callout(site, mark, value, box));
        width = Math.max(width, box.right + PADDING);
        height = Math.max(height, box.bottom + PADDING);
    }

    private static Box centred(double x, double y, double length) {
        return new Box(x - length / 2, y - HEIGHT / 2.0, x + length / 2, y + HEIGHT / 2.0);
    }
}
