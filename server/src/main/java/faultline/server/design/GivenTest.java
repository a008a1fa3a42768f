package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.design.scan.ScanPlanner;
import faultline.solver.circuit.Cube;
import java.util.List;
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
        Cube response = pattern.response() == null ? null : design.responses().parse(pattern.response());
        return new GivenTest(
                String.valueOf(pattern.number()), design.vectors().parse(pattern.vector()), response, pattern.span());
    }

    /** The tests of a pattern file. One that does not fit is an {@link InputException}. */
    public static List<GivenTest> inFile(Design design, SourceText file) {
        return PatternFiles.read(
                file, design.netlist(), () -> ScanPlanner.plan(design.netlist()), pattern -> of(design, pattern));
    }

    public boolean hasX() {
        return !vector.isFull();
    }

    public static List<Cube> vectors(List<GivenTest> tests) {
        return tests.stream().map(GivenTest::vector).toList();
    }
}
