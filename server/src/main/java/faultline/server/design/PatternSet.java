package faultline.server.design;

import com.google.common.collect.Lists;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.Timing;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import faultline.server.design.scan.ScanRules;
import faultline.solver.circuit.Cube;
import faultline.solver.primitives.LazyList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Vectors, with a response for each or for none, on their way to the user. */
public record PatternSet(
        Design design, List<Cube> vectors, @Nullable List<Cube> responses) {
    public int size() {
        return vectors.size();
    }

    public List<String> vectorTexts() {
        return Lists.transform(vectors, design.vectors()::text);
    }

    public List<String> responseTexts() {
        return Lists.transform(Objects.requireNonNull(responses), design.responses()::text);
    }

    /** A design that the format cannot serve is an {@link InputException}, even with no patterns. */
    public void write(PatternFormat format, String title, Timing timing, Appendable out) throws IOException {
        Span nowhere = design.netlist().source().span(0, 0);
        List<TestPattern> patterns = new LazyList<>(
                size(),
                i -> new TestPattern(
                        i + 1,
                        vectorTexts().get(i),
                        responses == null ? null : responseTexts().get(i),
                        nowhere));

        boolean atPins = format.needsResponses() && ScanRules.hasChains(design.netlist());
        format.write(
                design.netlist(),
                atPins
                        ? Lists.transform(patterns, pattern -> PinPatterns.of(design, pattern))
                        : format == PatternFormat.TESTBENCH
                                ? Lists.transform(patterns, pattern -> PinPatterns.direct(design, pattern))
                                : patterns,
                title,
                timing,
                out);
    }

    public String text(PatternFormat format, String title) {
        StringBuilder text = new StringBuilder();
        try {
            write(format, title, Timing.DEFAULT, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
