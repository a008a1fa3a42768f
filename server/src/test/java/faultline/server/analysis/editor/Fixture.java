package faultline.server.analysis.editor;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.analysis.edits.Edit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A document with a cursor, written as one string in which {@code $0} marks the cursor. */
record Fixture(Snapshot snapshot, int cursor) {
    /** A two-way selector. Its gate {@code c} is the consensus term, so {@code c/0} is redundant. */
    static final String SELECTOR = """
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

    static Fixture of(String marked) {
        return in(Optional.empty(), marked);
    }

    static Fixture in(Optional<Path> folder, String marked) {
        Optional<Path> file = folder.map(path -> path.resolve("fixture.bench"));
        SourceText source = new SourceText(file.map(Path::toString).orElse("fixture.bench"), marked.replace("$0", ""));
        return new Fixture(Snapshot.of(source, file), marked.indexOf("$0"));
    }

    Netlist netlist() {
        return snapshot.netlist();
    }

    String after(List<Edit> edits) {
        return Edit.apply(snapshot.source(), edits);
    }

    /** The text with each span in square brackets. */
    String marking(Stream<Span> spans) {
        return after(spans.map(span -> new Edit(span, "[" + span.text() + "]")).toList());
    }
}
