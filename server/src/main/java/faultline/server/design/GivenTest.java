package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.PatternFileReader;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.design.scan.ScanPlanner;
import faultline.solver.circuit.Cube;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test that the user gave, on a {@code test} line or in a pattern file.
 *
 * @param name the line's name for it, or the pattern's number
 */
public record GivenTest(String name, Cube vector, @Nullable Cube response, Span span) {
    public static GivenTest of(Design design, Annotation.Test line) {
        Cube response = line.response() == null ? null : design.responses().read(line.response());
        return new GivenTest(line.name().text(), design.vector(line.vector()), response, line.span());
    }

    static GivenTest of(Design design, TestPattern pattern) {
        design.requireSoundPulses(pattern.vector(), pattern.span());
        if (!design.behaviour().accepts(pattern.vector())) {
            throw new InputException(
                    pattern.span(),
                    "unsupported",
                    "this pattern has pulses of its own or a second cycle, which cannot be taken here; give it in a pattern file");
        }
        Cube response = pattern.response() == null ? null : design.responses().parse(pattern.response());
        try {
            return new GivenTest(
                    String.valueOf(pattern.number()),
                    design.vectors().parse(pattern.vector()),
                    response,
                    pattern.span());
        } catch (InputException e) {
            throw new InputException(pattern.span(), "forbidden-vector", String.valueOf(e.getMessage()));
        }
    }

    /** A few of a file's vectors, which between them have every mark that it has. Whoever reads the file reports its errors. */
    public static List<String> unusualVectors(Netlist netlist, SourceText file) {
        if (!PatternFileReader.mayHaveMarks(file) && !PatternFiles.isForTester(file)) {

            return List.of("0");
        }
        Map<List<Boolean>, String> samples = new HashMap<>();
        try {
            PatternFiles.read(
                    file,
                    netlist,
                    () -> ScanPlanner.plan(netlist),
                    pattern -> samples.computeIfAbsent(
                                    Stream.of("P", "I", "~")
                                            .map(pattern.vector()::contains)
                                            .toList(),
                                    marks -> pattern.vector())
                            .isEmpty());
        } catch (InputException e) {
            // The patterns before the error count, so that the same error is met again.
        }
        return List.copyOf(samples.values());
    }

    /** The tests of a pattern file. One that does not fit is an {@link InputException}. */
    public static List<GivenTest> inFile(Design design, SourceText file) {
        return PatternFiles.read(file, design.netlist(), design::scanPlan, pattern -> of(design, pattern));
    }

    public boolean hasX() {
        return !vector.isFull();
    }

    public static List<Cube> vectors(List<GivenTest> tests) {
        return tests.stream().map(GivenTest::vector).toList();
    }
}
