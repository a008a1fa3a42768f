package faultline.server.editor.update;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.patterns.PatternFileReader;
import faultline.grammar.patterns.PatternTableWriter;
import faultline.grammar.patterns.PatternText;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import faultline.server.design.BitLayout;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.actions.Change;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import faultline.server.jobs.MendJob;
import faultline.server.jobs.claims.TestRepair;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The third step of an update: each test expects what the circuit now gives. It keeps count, for the user to review. */
final class Expectations {
    private static final int SHOWN = 3;

    private final Snapshot snapshot;
    private final Design design;
    private final List<Edit> edits = new ArrayList<>();
    private final Map<Path, Change.FileChange> files = new LinkedHashMap<>();
    private final List<String> changes = new ArrayList<>();

    Expectations(Snapshot snapshot, MovedPorts ports, Budget budget) {
        this.snapshot = snapshot;
        design = snapshot.requireAnalysis().design();
        MendJob job = new MendJob(design, ports.newInputs, ports.newOutputs);
        for (Annotation.Test line : design.netlist().soundAnnotations(Annotation.Test.class)) {
            GivenTest old = GivenTest.of(design, line);
            // Whoever names the bits has left the others out on purpose.
            GivenTest mended = (line.isPositional() ? job : new MendJob(design))
                    .run(List.of(old), budget)
                    .get(0);
            edits.addAll(new TestRepair(design, line).edits(mended));
            note("test ", old, mended);
        }
        for (Annotation.Patterns line : design.netlist().soundAnnotations(Annotation.Patterns.class)) {
            try {
                mendFile(line.file(), job, budget);
            } catch (InputException e) {
                // It keeps its error, which the update reports.
            }
        }
    }

    Change change() {
        return new Change(edits, "", List.copyOf(files.values()));
    }

    /** A sentence, unless all that was expected still is. */
    Optional<String> summary() {
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of(Phrases.count(changes.size(), "test") + (changes.size() == 1 ? " changes: " : " change: ")
                        + Phrases.firstOf(changes, SHOWN) + ".");
    }

    private void mendFile(Word path, MendJob job, Budget budget) {
        Path file = snapshot.files().locate(path);
        List<GivenTest> old = snapshot.files().patterns(path, design);
        List<GivenTest> mended = job.run(old, budget);
        if (mended.equals(old) || files.containsKey(file)) {
            return;
        }
        SourceText before = snapshot.files().read(path);
        String after = !PatternFiles.isForTester(before) && PatternFileReader.isLines(before, design.netlist())
                ? inPlace(before, old, mended)
                : anew(before, mended);
        files.put(file, new Change.FileChange(file, Optional.of(before.text()), Optional.of(after)));
        for (int i = 0; i < old.size(); i++) {
            note("pattern ", old.get(i), mended.get(i));
        }
    }

    private String inPlace(SourceText source, List<GivenTest> old, List<GivenTest> mended) {
        PatternText text = new PatternText(source, design.netlist());
        for (int i = 0; i < old.size(); i++) {
            GivenTest test = mended.get(i);
            if (!test.equals(old.get(i))) {
                text.set(
                        test.span().line(),
                        design.vectors().text(test.vector()),
                        test.response() == null ? null : design.responses().text(test.response()));
            }
        }
        return text.text();
    }

    private String anew(SourceText source, List<GivenTest> tests) {
        if (PatternFiles.isForTester(source)) {
            throw new InputException("a file for a tester has its timing, which writing it anew would lose");
        }
        List<TestPattern> patterns = tests.stream()
                .map(test -> new TestPattern(
                        Integer.parseInt(test.name()),
                        design.vectors().text(test.vector()),
                        test.response() == null ? null : design.responses().text(test.response()),
                        test.span()))
                .toList();
        StringBuilder text = new StringBuilder();
        try {
            PatternTableWriter.write(design.netlist(), patterns, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void note(String kind, GivenTest old, GivenTest mended) {
        List<BitLayout.Mismatch> bits = old.response() == null || mended.response() == null
                ? List.of()
                : design.responses().mismatches(mended.response(), old.response());
        if (!bits.isEmpty()) {
            changes.add(kind + old.name() + " expects " + bits.get(0)
                    + (bits.size() > 1 ? " and differs at " + Phrases.count(bits.size() - 1, "more output") : ""));
        } else if (old.vector().conflictsWith(mended.vector())) {
            changes.add(kind + old.name() + " gets a vector that the constraints allow");
        }
    }
}
