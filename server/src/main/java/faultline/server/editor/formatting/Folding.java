package faultline.server.editor.formatting;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.OwnLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Folds runs of comments, annotations, inputs, outputs and gates, and statements that span lines. */
public final class Folding {
    private Folding() {}

    /** Lines count from 0, and the last is included. */
    public record Fold(int firstLine, int lastLine, boolean isComment) {}

    private enum Line {
        BLANK,
        COMMENT,
        ANNOTATION,
        INPUT,
        OUTPUT,
        GATE
    }

    public static List<Fold> of(Snapshot snapshot) {
        SourceText source = snapshot.source();
        Line[] lines = commentLines(source);
        List<Fold> wrapped = new ArrayList<>();
        for (Statement statement : OwnLines.statements(snapshot.netlist())) {
            int first = statement.span().line();
            int last = source.lineOf(statement.span().end());
            Arrays.fill(lines, first, last + 1, kindOf(statement));
            if (last > first) {
                wrapped.add(new Fold(first, last, false));
            }
        }
        // An editor keeps one fold for each first line, so a run wins over the statement that opens it.
        Map<Integer, Fold> folds = new TreeMap<>();
        wrapped.forEach(fold -> folds.put(fold.firstLine(), fold));
        int first = 0;
        for (int next = 1; next <= lines.length; next++) {
            if (next == lines.length || lines[next] != lines[first]) {
                if (lines[first] != Line.BLANK && next - first > 1) {
                    folds.put(first, new Fold(first, next - 1, lines[first] == Line.COMMENT));
                }
                first = next;
            }
        }
        return List.copyOf(folds.values());
    }

    private static Line[] commentLines(SourceText source) {
        String text = source.text();
        Line[] lines = new Line[source.lineCount()];
        for (int line = 0; line < lines.length; line++) {
            int start = Characters.skipBlanks(text, source.lineStart(line), source.lineEnd(line));
            lines[line] = text.startsWith("#@ ", start)
                    ? Line.ANNOTATION
                    : text.startsWith("#", start) ? Line.COMMENT : Line.BLANK;
        }
        return lines;
    }

    private static Line kindOf(Statement statement) {
        if (statement instanceof Definition definition) {
            return definition.type() == GateType.INPUT ? Line.INPUT : Line.GATE;
        }
        return Line.OUTPUT;
    }
}
