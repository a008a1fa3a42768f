package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.design.scan.ScanPlanner;
import faultline.solver.circuit.Cube;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The tests of another annotated file, applied to a design. Only their vectors and responses are taken, so the other file's
 * gates and the faults that it names do not matter. What does not fit is an {@link InputException}.
 */
public final class BorrowedTests {
    private static final Pattern TEST_LINE = Pattern.compile("(?im)^\\h*#?@\\h+(test|patterns)\\h");

    private final Design design;
    private final Netlist other;
    /** The netlist whose order of ports the bits are written in. A file of annotations alone has none of its own. */
    private final Netlist written;

    private final Order vectors;
    private final Order responses;

    private BorrowedTests(Design design, Netlist other) {
        this.design = design;
        this.other = other;

        written = other.ports().vectorWidth() == 0 ? design.netlist() : other;
        Ports theirs = written.ports();
        vectors = new Order("inputs", names(theirs.vectorWidth(), theirs::vectorName), design.vectors());
        responses = new Order("outputs", names(theirs.responseWidth(), theirs::responseName), design.responses());
    }

    /** Whether a text has lines that give tests, which a pattern file would skip as comments. */
    public static boolean areIn(SourceText text) {
        return text.text().indexOf('@') >= 0 && TEST_LINE.matcher(text.text()).find();
    }

    /** All the lines that cannot be used are reported together: leaving one out would lower the grade without a word. */
    public static List<GivenTest> of(Design design, Netlist other, NeighbourFiles files) {
        BorrowedTests borrowed = new BorrowedTests(design, other);
        List<Problem> problems = borrowed.unreadableLines();
        List<GivenTest> tests = new ArrayList<>();
        for (Annotation line : other.annotations()) {
            try {
                if (line instanceof Annotation.PortOrder order) {
                    borrowed.written.ports().changeSince(order).requireNone(order.span());
                } else if (line instanceof Annotation.Test test) {
                    tests.add(borrowed.test(test));
                } else if (line instanceof Annotation.Patterns patterns) {
                    tests.addAll(PatternFiles.read(
                            files.read(patterns.file()),
                            borrowed.written,
                            () -> ScanPlanner.plan(borrowed.written),
                            borrowed::reordered));
                }
            } catch (InputException e) {
                problems.addAll(
                        e.problems().isEmpty()
                                ? List.of(Problem.error(line.span(), "unreadable-file", e.getMessage()))
                                : e.problems());
            }
        }
        if (!problems.isEmpty()) {
            problems.sort(Problem.IN_TEXT_ORDER);
            throw new InputException(problems);
        }
        return tests;
    }

    /** The vectors for which the design may have to be made ready. */
    public static List<String> unusualVectors(Design design, Netlist other, NeighbourFiles files) {
        Netlist written = new BorrowedTests(design, other).written;
        List<String> texts = new ArrayList<>();
        for (Annotation line : other.annotations()) {
            try {
                if (line instanceof Annotation.Test test) {
                    texts.add(written.ports().vector(test.vector()));
                } else if (line instanceof Annotation.Patterns patterns) {
                    texts.addAll(files.unusualVectors(patterns.file(), written));
                }
            } catch (InputException e) {
                // Reading the tests reports it.
            }
        }
        return texts;
    }

    /** Warnings about lines that may have been meant as tests, and are ignored. */
    public static List<Problem> ignoredLines(Netlist other) {
        return other.problems().stream()
                .filter(problem -> problem.code().equals("unknown-annotation")
                        || problem.code().equals("not-an-annotation"))
                .toList();
    }

    private List<Problem> unreadableLines() {
        Set<Integer> parsed =
                other.annotations().stream().map(line -> line.span().line()).collect(Collectors.toSet());
        return other.problems().stream()
                .filter(problem -> problem.isError()
                        && !problem.code().equals("no-ports")
                        && !parsed.contains(problem.span().line()))
                .filter(problem -> TEST_LINE
                        .matcher(other.source().line(problem.span().line()) + " ")
                        .lookingAt())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private GivenTest test(Annotation.Test line) {
        Cube applied = vectors.read(line.vector(), written.ports()::vector);
        Cube expected = line.response() == null ? null : responses.read(line.response(), written.ports()::response);
        return new GivenTest(line.name().text(), applied, expected, line.span());
    }

    private GivenTest reordered(TestPattern test) {
        String response = test.response() == null ? null : responses.apply(test.response(), test.span());
        return GivenTest.of(
                design,
                new TestPattern(test.number(), vectors.apply(test.vector(), test.span()), response, test.span()));
    }

    private static List<String> names(int width, IntFunction<String> name) {
        return IntStream.range(0, width).mapToObj(name).toList();
    }

    /** Matches two lists of ports by name. Where some were renamed and none was moved, their places match them too. */
    private static final class Order {
        private final String kind;
        private final List<String> theirs;
        private final BitLayout layout;
        /** For each of our bits, theirs of that name, or -1. */
        private final int[] source;

        private final boolean sameNames;
        private final boolean samePlaces;

        Order(String kind, List<String> theirs, BitLayout layout) {
            this.kind = kind;
            this.theirs = theirs;
            this.layout = layout;
            List<String> ours = layout.names();
            Map<String, Deque<Integer>> unused = new HashMap<>();
            for (int bit = 0; bit < theirs.size(); bit++) {
                unused.computeIfAbsent(theirs.get(bit), name -> new ArrayDeque<>())
                        .add(bit);
            }
            source = ours.stream()
                    .map(name -> unused.getOrDefault(name, new ArrayDeque<>()))
                    .mapToInt(bits -> bits.isEmpty() ? -1 : bits.remove())
                    .toArray();
            boolean sameWidth = theirs.size() == ours.size();
            sameNames = sameWidth && Arrays.stream(source).allMatch(bit -> bit >= 0);
            samePlaces = sameWidth
                    && IntStream.range(0, source.length).allMatch(bit -> source[bit] < 0 || source[bit] == bit);
        }

        Cube read(BitsSyntax bits, Function<BitsSyntax, String> inTheirOrder) {
            return bits instanceof BitsSyntax.Named
                    ? layout.read(bits)
                    : layout.parse(apply(inTheirOrder.apply(bits), bits.span()));
        }

        String apply(String bits, Span place) {
            if (!sameNames && !samePlaces) {
                throw new InputException(
                        place,
                        "wrong-ports",
                        "these bits are for the " + kind + " " + Phrases.firstOf(theirs, 12) + ", but the netlist has "
                                + Phrases.firstOf(layout.names(), 12));
            }
            if (samePlaces) {
                return bits;
            }
            String first = new String(Arrays.stream(source).map(bits::charAt).toArray(), 0, source.length);
            int[] second = Arrays.stream(source)
                    .limit(Math.max(0, bits.length() - source.length - 1))
                    .map(bit -> bits.charAt(source.length + 1 + bit))
                    .toArray();
            return bits.length() == source.length
                    ? first
                    : first + BitsSyntax.SECOND_CYCLE + new String(second, 0, second.length);
        }
    }
}
