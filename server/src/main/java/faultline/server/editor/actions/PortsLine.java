package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.editor.symbols.OwnLines;
import faultline.server.edits.Edit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code ports} line, which the editor writes with the first vector that depends on the order of the ports. */
public final class PortsLine {
    private PortsLine() {}

    /** The edits that add lines, and before them the one that puts the ports on record if those lines need it. */
    public static List<Edit> with(Netlist netlist, List<Edit> edits) {
        Optional<Edit> adding = edits.stream()
                .filter(edit -> firstPositional(edit.text()).isPresent())
                .findFirst();
        if (adding.isEmpty() || !netlist.annotations(Annotation.PortOrder.class).isEmpty()) {
            return edits;
        }
        Edit edit = adding.get();
        Optional<Edit> above = above(netlist)
                .filter(insertion -> insertion.span().start() < edit.span().start());
        if (above.isPresent()) {
            return Stream.concat(above.stream(), edits.stream()).toList();
        }
        int at = firstPositional(edit.text()).orElseThrow();
        Edit headed = new Edit(
                edit.span(),
                edit.text().substring(0, at) + text(netlist) + edit.text().substring(at));
        return edits.stream().map(other -> other.equals(edit) ? headed : other).toList();
    }

    /** Puts it above the first line that needs it, if there is one. */
    public static Optional<Edit> above(Netlist netlist) {
        SourceText source = netlist.annotationText();
        return OwnLines.annotations(netlist).stream()
                .filter(Annotation::isPositional)
                .findFirst()
                .map(line -> Edit.insert(source, source.lineStart(line.span().line()), text(netlist)));
    }

    private static String text(Netlist netlist) {
        return "#@ " + netlist.ports().names().line() + netlist.annotationText().lineSeparator();
    }

    private static Optional<Integer> firstPositional(String lines) {
        return new AnnotationReader()
                .with(new SourceText("added", lines)).annotations().stream()
                        .filter(Annotation::isPositional)
                        .map(line -> line.span().start())
                        .findFirst();
    }
}
