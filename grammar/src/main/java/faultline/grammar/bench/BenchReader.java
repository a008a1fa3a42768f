package faultline.grammar.bench;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statements;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Reads a {@code .bench} text. It never fails: what is wrong is among the netlist's problems. */
public final class BenchReader {
    private final SourceText source;
    private final String text;
    private final Statements statements;
    private final List<Problem> problems = new ArrayList<>();
    private final AnnotationReader annotations = new AnnotationReader();
    private final PlainStatements plain;
    private final StatementReader reader;

    /** The statement that is waiting for its closing parenthesis, or -1. */
    private int openStart = -1;

    private int openEnd;

    private BenchReader(SourceText source) {
        this.source = source;
        this.text = source.text();
        statements = new Statements(source);
        plain = new PlainStatements(statements, text);
        reader = new StatementReader(statements, problems);
    }

    public static Netlist read(SourceText source) {
        BenchReader reader = new BenchReader(source);
        for (int line = 0; line < source.lineCount(); line++) {
            reader.readLine(source.lineStart(line), source.lineEnd(line));
        }
        reader.finishOpenStatement();
        return new Netlist(source, reader.statements, reader.problems, reader.annotations);
    }

    private void readLine(int lineStart, int lineEnd) {
        int start = Characters.skipBlanks(text, lineStart, lineEnd);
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
            if (!plain.pack(statement)) {
                reader.read(statement);
            }
            openStart = -1;
        }
    }
}
