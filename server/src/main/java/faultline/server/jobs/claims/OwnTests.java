package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.GivenTests;
import faultline.server.design.NeighbourFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A netlist's own tests, as far as they can be read: a broken pattern file costs only its own. */
public final class OwnTests {
    private final List<GivenTest> all = new ArrayList<>();
    private final Map<Annotation.Patterns, List<GivenTest>> inFile = new HashMap<>();
    private final Map<Annotation.Patterns, InputException> unreadable = new HashMap<>();

    private final boolean everyLineIsSound;

    public OwnTests(Design design, NeighbourFiles files) {
        everyLineIsSound = design.netlist().brokenLines("test", "patterns").isEmpty();
        for (Annotation line : design.netlist().soundAnnotations()) {
            if (line instanceof Annotation.Test test) {
                all.add(GivenTest.of(design, test));
            } else if (line instanceof Annotation.Patterns patterns) {
                try {
                    inFile.put(patterns, GivenTests.annotated(design, List.of(patterns), files));
                    all.addAll(in(patterns));
                } catch (InputException e) {
                    unreadable.put(patterns, e);
                }
            }
        }
    }

    /** In file order. Those that break a constraint are included: grading lets them detect nothing. */
    public List<GivenTest> all() {
        return Collections.unmodifiableList(all);
    }

    public List<GivenTest> in(Annotation.Patterns line) {
        return inFile.getOrDefault(line, List.of());
    }

    /** Whether every test line and pattern file could be read. */
    public boolean isComplete() {
        return everyLineIsSound && unreadable.isEmpty();
    }

    Optional<InputException> failure(Annotation.Patterns line) {
        return Optional.ofNullable(unreadable.get(line));
    }
}
