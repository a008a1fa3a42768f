package faultline.server.editor.symbols;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import java.util.List;

/**
 * What stands in the text that holds a netlist's annotations, in text order. Where that is a file apart, it has no
 * statements, and the annotations that the cells imply are not in it.
 */
public final class OwnLines {
    private OwnLines() {}

    public static boolean areApart(Netlist netlist) {
        return netlist.annotationText() != netlist.source();
    }

    public static List<Statement> statements(Netlist netlist) {
        return areApart(netlist) ? List.of() : netlist.statements();
    }

    public static List<Annotation> annotations(Netlist netlist) {
        return among(netlist, netlist.annotations());
    }

    public static <A extends Annotation> List<A> among(Netlist netlist, List<A> lines) {
        return areApart(netlist)
                ? lines.stream()
                        .filter(line -> line.span().source() == netlist.annotationText())
                        .toList()
                : lines;
    }
}
