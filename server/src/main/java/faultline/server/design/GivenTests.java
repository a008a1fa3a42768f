package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.patterns.PatternFileReader;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.server.design.scan.ScanPlanner;
import java.util.ArrayList;
import java.util.List;

/** Collects the tests that files give for a design. One that does not fit is an {@link InputException}. */
public final class GivenTests {
    private GivenTests() {}

    /** The design's own: its {@code test} lines and the pattern files that it names, in file order. */
    public static List<GivenTest> own(Design design, NeighbourFiles files) {
        return annotated(design, design.netlist().soundAnnotations(), files);
    }

    /** The tests among annotations, which may be those of another netlist. */
    public static List<GivenTest> annotated(Design design, List<Annotation> annotations, NeighbourFiles files) {
        List<GivenTest> tests = new ArrayList<>();
        for (Annotation annotation : annotations) {
            if (annotation instanceof Annotation.Test test) {
                tests.add(GivenTest.of(design, test));
            } else if (annotation instanceof Annotation.Patterns patterns) {
                tests.addAll(files.patterns(patterns.file(), design));
            }
        }
        return tests;
    }

    public static List<GivenTest> inPatternFile(Design design, SourceText file) {
        return PatternFileReader.read(file, design.netlist(), () -> ScanPlanner.plan(design.netlist()), GivenTest::of);
    }
}
