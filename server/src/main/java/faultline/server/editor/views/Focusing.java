package faultline.server.editor.views;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.Part;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Focus;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.schematic.Stimulus;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a choice the focus. Marks bring a vector that shows them, so that the last choice is always the one on view. */
public record Focusing(Analysis analysis, Focus focus, Budget budget) {
    /** Nobody waits long for a test of a hard fault. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** Without a test, the choice is undone. */
    public Focus onTest(Optional<String> id) {
        id.filter(name -> analysis.testWithId(name).isEmpty()).ifPresent(name -> {
            throw new InputException("there is no test " + Phrases.quote(name) + " that is free of errors");
        });
        Focus chosen = focus.withTest(id);
        return id.isPresent() ? chosen : new Focusing(analysis, chosen, budget).showing(focus.marks());
    }

    /** One fault, or two to compare. With {@code keepsTest}, a test that the user chose stays even if it shows nothing. */
    public Focus onFaults(List<String> faults, boolean keepsTest) {
        faults.forEach(analysis.design()::fault);
        Focus.Marks marks = new Focus.Marks(faults, Optional.empty(), false);
        return keepsTest && focus.by().isChosen() ? new Focus(focus.by(), marks) : showing(marks);
    }

    public Focus onPart(String part) {
        analysis.part(part);
        return showing(new Focus.Marks(List.of(), Optional.of(part), false));
    }

    /** What the annotation at the cursor is about. Any other place leaves the focus as it is. */
    public Focus onCursor(int offset) {
        Design design = analysis.design();
        CursorSubject subject = CursorSubject.at(design.netlist(), offset);
        Focus.Marks marks = new Focus.Marks(
                design.names(subject.faults().stream().map(design::fault).toList()).stream()
                        .toList(),
                subject.part(),
                true);
        boolean isMarked = !marks.faults().isEmpty() || marks.part().isPresent();
        Annotation line = subject.line().orElse(null);
        if (line instanceof Annotation.Test test) {
            return new Focus(focus.by(), isMarked || focus.marks().areFromCursor() ? marks : focus.marks())
                    .withTest(Optional.of(test.name().text()));
        }
        if (line instanceof Annotation.Observe observed) {
            Optional<Focus.Stimulated> own = firstFailing(Part.of(observed, design, analysis.files()));
            return own.map(vector -> new Focus(vector, marks)).orElseGet(() -> showing(marks));
        }
        if (line instanceof Annotation.Patterns file) {
            return analysis.testWithId(focus.by().name())
                            .filter(test -> !analysis.isInline(test))
                            .isPresent()
                    ? focus
                    : focus.withTest(analysis.tests().stream()
                            .filter(test -> test.span()
                                    .source()
                                    .name()
                                    .equals(file.file().text()))
                            .findFirst()
                            .map(analysis::idOf));
        }
        return isMarked ? showing(marks) : focus;
    }

    private Focus showing(Focus.Marks marks) {
        Optional<Focus.Stimulated> vector = marks.part().isPresent()
                ? firstFailing(marks.part().get())
                : testOf(ActiveVector.faults(analysis, new Focus(focus.by(), marks)));
        return new Focus(vector.orElse(focus.by().isChosen() ? focus.by() : Focus.Stimulated.BY_DEFAULT), marks);
    }

    /** The active test if it will do, else the first that does, else a new vector. */
    private Optional<Focus.Stimulated> testOf(List<Fault> faults) {
        if (faults.isEmpty()) {
            return Optional.empty();
        }
        List<GivenTest> tests = Stream.concat(
                        ActiveVector.test(analysis, focus).stream(), analysis.usableTests().stream())
                .toList();
        return Stimulus.showing(analysis.design(), tests, faults, budget.withTimeLimit(PATIENCE))
                .map(found -> among(tests, found.vector(), ActiveVector.GENERATED));
    }

    private Optional<Focus.Stimulated> firstFailing(String part) {
        try {
            return firstFailing(analysis.part(part));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private Optional<Focus.Stimulated> firstFailing(Part part) {
        return new DiagnoseJob(analysis.design())
                .failing(part).stream()
                        .findFirst()
                        .map(observed ->
                                among(analysis.tests(), observed.observation().vector(), observed.name()));
    }

    private Focus.Stimulated among(List<GivenTest> tests, Cube vector, String otherwise) {
        return tests.stream()
                .filter(test -> test.vector().equals(vector))
                .findFirst()
                .map(analysis::idOf)
                .map(id ->
                        id.equals(focus.by().name()) ? focus.by() : new Focus.Stimulated(id, Optional.empty(), false))
                .orElseGet(() -> new Focus.Stimulated(
                        otherwise, Optional.of(analysis.design().vectors().brief(vector)), false));
    }
}
