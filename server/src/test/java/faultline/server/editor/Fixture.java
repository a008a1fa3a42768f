package faultline.server.editor;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Severity;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.actions.Change;
import faultline.server.editor.markers.Markers;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.BackgroundCheck;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A document with a cursor, written as one string in which {@code $0} marks the cursor. */
public record Fixture(Snapshot snapshot, int cursor) {
    /** A two-way selector. Its gate {@code c} is the consensus term, so {@code c/0} is redundant. */
    public static final String SELECTOR = """
            INPUT(a)
            INPUT(b)
            INPUT(s)
            OUTPUT(y)
            n = NOT(s)
            p = AND(a, s)
            q = AND(b, n)
            c = AND(a, b)
            y = OR(p, q, c)
            """;

    public static final String HALF_ADDER = """
            INPUT(a)
            INPUT(b)
            OUTPUT(sum)
            OUTPUT(carry)
            either = OR(a, b)
            carry = AND(a, b)
            notBoth = NOT(carry)
            sum = AND(either, notBoth)
            """;

    /** One AND gate, which needs a test for each input and one more. */
    public static String wideAnd(int inputs) {
        List<String> names = IntStream.range(0, inputs).mapToObj(i -> "i" + i).toList();
        return names.stream().map(name -> "INPUT(" + name + ")\n").collect(Collectors.joining()) + "OUTPUT(y)\ny = AND("
                + String.join(", ", names) + ")\n";
    }

    public static Fixture of(String marked) {
        return in(Optional.empty(), marked);
    }

    public static Fixture in(Optional<Path> folder, String marked) {
        Optional<Path> file = folder.map(path -> path.resolve("fixture.bench"));
        SourceText source = new SourceText(file.map(Path::toString).orElse("fixture.bench"), marked.replace("$0", ""));
        return new Fixture(Snapshot.of(source, file), marked.indexOf("$0"));
    }

    public Netlist netlist() {
        return snapshot.netlist();
    }

    /** The analysis once the solver has done all its background work. */
    public Analysis reviewed() {
        Analysis analysis = snapshot.requireAnalysis();
        if (!analysis.coverage().hasEnded()) {
            new BackgroundCheck(analysis, Budget.unlimited(), Duration.ofMinutes(2), () -> {}).run();
        }
        return analysis;
    }

    /** The messages of all errors, failed claims among them. */
    public List<String> errors() {
        return Stream.concat(Markers.structural(snapshot).stream(), Markers.found(reviewed(), false).stream())
                .filter(notice -> notice.severity() == Severity.ERROR)
                .map(Problem::message)
                .toList();
    }

    public String after(List<Edit> edits) {
        return Edit.apply(snapshot.source(), edits);
    }

    /** The next version of the document. */
    public Fixture edited(String text) {
        return new Fixture(snapshot.withText(new SourceText(snapshot.source().name(), text)), 0);
    }

    /** The same after a change, whose files are written. */
    public Fixture made(Change change) throws IOException {
        for (Change.FileChange file : change.files()) {
            Files.deleteIfExists(file.path());
            if (file.after().isPresent()) {
                Files.writeString(file.path(), file.after().get());
            }
        }
        return new Fixture(edited(after(change.edits())).snapshot.reloaded(), 0);
    }

    /** The text with each span in square brackets. */
    public String marking(Stream<Span> spans) {
        return after(spans.map(span -> new Edit(span, "[" + span.text() + "]")).toList());
    }
}
