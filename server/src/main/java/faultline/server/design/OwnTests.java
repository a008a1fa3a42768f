package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A netlist's own tests, as far as they can be read: a broken pattern file costs only its own. */
public final class OwnTests {
    private final List<GivenTest> all = new ArrayList<>();
    private final Map<Annotation.Patterns, List<GivenTest>> inFile = new HashMap<>();
    private final Map<Annotation.Patterns, InputException> unreadable = new LinkedHashMap<>();

    private final boolean everyLineIsSound;

    public OwnTests(Design design, NeighbourFiles files) {
        everyLineIsSound = design.netlist().brokenLines("test", "patterns").isEmpty();
        for (Annotation line : design.netlist().soundAnnotations()) {
            if (line instanceof Annotation.Test test) {
                all.add(GivenTest.of(design, test));
            } else if (line instanceof Annotation.Patterns patterns) {
                try {
                    inFile.put(patterns, files.patterns(patterns.file(), design));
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

    /** The same, or the {@link InputException} of the first file that cannot be read. */
    public List<GivenTest> requireAll() {
        if (!unreadable.isEmpty()) {
            throw unreadable.values().iterator().next();
        }
        return all();
    }

    public List<GivenTest> in(Annotation.Patterns line) {
        return inFile.getOrDefault(line, List.of());
    }

    /** Whether every test line and pattern file could be read. */
    public boolean isComplete() {
        return everyLineIsSound && unreadable.isEmpty();
    }

    public Optional<InputException> failure(Annotation.Patterns line) {
        return Optional.ofNullable(unreadable.get(line));
    }
}
