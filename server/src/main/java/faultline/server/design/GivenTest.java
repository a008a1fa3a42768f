package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.text.Span;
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
        Cube response = line.response() == null ? null : design.response(line.response());
        return new GivenTest(line.name().text(), design.vector(line.vector()), response, line.span());
    }

    public static GivenTest of(TestPattern pattern) {
        Cube response = pattern.response() == null ? null : Cube.parse(pattern.response());
        return new GivenTest(String.valueOf(pattern.number()), Cube.parse(pattern.vector()), response, pattern.span());
    }

    public static List<Cube> vectors(List<GivenTest> tests) {
        return tests.stream().map(GivenTest::vector).toList();
    }
}
