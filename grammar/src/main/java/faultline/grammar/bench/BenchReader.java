package faultline.grammar.bench;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statements;
import faultline.grammar.netlist.UnchangedStatements;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .bench} text. It never fails: what is wrong is among the netlist's problems. */
public final class BenchReader {
    private final SourceText source;
    private final String text;
    private final Statements statements;
    private final List<Problem> problems = new ArrayList<>();
    private final AnnotationReader annotations = new AnnotationReader();
    private final @Nullable UnchangedStatements unchanged;
    private final PlainStatements plain;
    private final StatementReader reader;

    /** The statement that is waiting for its closing parenthesis, or -1. */
    private int openStart = -1;

    private int openEnd;

    private BenchReader(SourceText source, @Nullable UnchangedStatements unchanged) {
        this.unchanged = unchanged;
        this.source = source;
        this.text = source.text();
        statements = unchanged == null ? new Statements(source) : unchanged.statements();
        plain = new PlainStatements(statements, text);
        reader = new StatementReader(statements, problems);
    }

    public static Netlist read(SourceText source) {
        return new BenchReader(source, null).readAll();
    }

    /** The same netlist, sooner if the text is much like that of an earlier one. */
    public static Netlist read(SourceText source, Netlist earlier) {
        return new BenchReader(source, new UnchangedStatements(earlier, source)).readAll();
    }

    private Netlist readAll() {
        for (int line = 0; line < source.lineCount(); line++) {
            int end = source.lineEnd(line);
            int start = Characters.skipBlanks(text, source.lineStart(line), end);
            int comment = unchanged == null || openStart >= 0 ? -1 : unchanged.copy(start, end);
            if (comment < 0) {
                readLine(start, end);
            } else if (comment < end) {
                annotations.readComment(source.span(comment, end), false);
            }
        }
        finishOpenStatement();
        return new Netlist(source, statements, problems, annotations);
    }

    private void readLine(int start, int lineEnd) {
        int comment = start;
        boolean hasEquals = false;
        char lastParenthesis = 0;
        for (; comment < lineEnd && text.charAt(comment) != '#'; comment++) {
            char c = text.charAt(comment);
            hasEquals |= c == '=';
            lastParenthesis = c == '(' || c == ')' ? c : lastParenthesis;
        }
        if (comment < lineEnd) {
            annotations.readComment(source.span(comment, lineEnd), comment == start);
        }
        if (comment == start) {
            return;
        }
        if (openStart >= 0 && (hasEquals || beginsPort(start, comment))) {
            finishOpenStatement();
        }
        boolean staysOpen = lastParenthesis == '(' || (openStart >= 0 && lastParenthesis != ')');
        openStart = openStart < 0 ? start : openStart;
        openEnd = Characters.trimEnd(text, start, comment);
        if (!staysOpen) {
            finishOpenStatement();
        }
    }

    private boolean beginsPort(int start, int end) {
        int wordEnd = Characters.skipName(text, start, end);
        int next = Characters.skipBlanks(text, wordEnd, end);
        return next < end && text.charAt(next) == '(' && StatementReader.isPortWord(text.substring(start, wordEnd));
    }

    private void finishOpenStatement() {
        if (openStart >= 0) {
            Span statement = source.span(openStart, openEnd);
            if ((unchanged != null && unchanged.isBeingTyped(statement)) || !plain.pack(statement)) {
                reader.read(statement);
            }
            openStart = -1;
        }
    }
}
