package faultline.server.schematic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** A signal's routes as straight pieces, none drawn twice (that would fill a dashed line), and the dots where it forks. */
record Wire(int signal, List<Segment> segments, List<Point> junctions) {
    record Point(double x, double y) {
        /** Rounds as the SVG does, so that points that look the same are equal. */
        static Point at(double x, double y) {
            return new Point(Math.round(x * 10) / 10.0, Math.round(y * 10) / 10.0);
        }
    }

    /** From the left or top end to the other. */
    record Segment(Point from, Point to) {
        static Segment between(Point a, Point b) {
            return a.x() + a.y() <= b.x() + b.y() ? new Segment(a, b) : new Segment(b, a);
        }

        boolean isHorizontal() {
            return from.y() == to.y();
        }

        boolean holds(Point point) {
            return from.x() <= point.x() && point.x() <= to.x() && from.y() <= point.y() && point.y() <= to.y();
        }

        /** In how many directions the segment leaves the point. */
        int armsAt(Point point) {
            return !holds(point) ? 0 : point.equals(from) || point.equals(to) ? 1 : 2;
        }
    }

    static Wire of(int signal, List<List<Point>> routes) {
        List<Segment> pieces = new ArrayList<>();
        for (List<Point> route : routes) {
            for (int index = 1; index < route.size(); index++) {
                if (!route.get(index - 1).equals(route.get(index))) {
                    pieces.add(Segment.between(route.get(index - 1), route.get(index)));
                }
            }
        }
        List<Segment> segments = merged(pieces);
        List<Point> junctions = routes.stream()
                .flatMap(List::stream)
                .distinct()
                .filter(point ->
                        segments.stream().mapToInt(s -> s.armsAt(point)).sum() > 2)
                .toList();
        return new Wire(signal, segments, junctions);
    }

    private static List<Segment> merged(List<Segment> pieces) {
        pieces.sort(Comparator.comparing(Segment::isHorizontal)
                .thenComparingDouble(
                        s -> s.isHorizontal() ? s.from().y() : s.from().x())
                .thenComparingDouble(s -> s.from().x() + s.from().y()));
        Deque<Segment> merged = new ArrayDeque<>();
        for (Segment piece : pieces) {
            Segment last = merged.peekLast();
            if (last == null || last.isHorizontal() != piece.isHorizontal() || !last.holds(piece.from())) {
                merged.add(piece);
            } else if (!last.holds(piece.to())) {
                merged.add(new Segment(merged.removeLast().from(), piece.to()));
            }
        }
        return List.copyOf(merged);
    }
}
