package faultline.server.editor.completion;

import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Where the cursor is in a line that may be half written. It reads the text, since the netlist keeps little of such a
 * line.
 */
sealed interface Cursor {
    /** How many lines back an open parenthesis is looked for. */
    int LONGEST_STATEMENT = 500;

    record InComment() implements Cursor {}

    /** At the first word of a statement. */
    record AtStatementStart() implements Cursor {}

    /** After the {@code =}, before any parenthesis. */
    record AtGateType() implements Cursor {}

    /** Inside the parentheses of a gate or a port, whose word is {@code callee}. Pins count from 0. */
    record AtPin(String callee, int pin) implements Cursor {}

    /** After the closing parenthesis. */
    record AtStatementEnd() implements Cursor {}

    /** {@code typed} runs from after the {@code #@} to the cursor. */
    record InAnnotation(String typed) implements Cursor {}

    static Cursor at(SourceText source, int offset) {
        int line = source.lineOf(offset);
        String text = source.text();
        String typed = text.substring(Characters.skipBlanks(text, source.lineStart(line), offset), offset);
        if (typed.startsWith("#@") && typed.length() > 2 && Characters.isBlank(typed.charAt(2))) {
            String body = typed.substring(2);
            return withoutQuoted(body).contains("#") ? new InComment() : new InAnnotation(body);
        }
        if (typed.contains("#")) {
            return new InComment();
        }
        return inStatement(typed.contains("=") || typed.contains("(") ? typed : openLinesBefore(source, line) + typed);
    }

    /** The text with each quoted stretch as one plain word. */
    static String withoutQuoted(String text) {
        return text.replaceAll("\"[^\"]*+\"?", "q");
    }

    private static Cursor inStatement(String typed) {
        int open = typed.indexOf('(');
        if (open < 0) {
            return typed.contains("=") ? new AtGateType() : new AtStatementStart();
        }
        if (typed.indexOf(')', open) >= 0) {
            return new AtStatementEnd();
        }
        int start = Characters.skipBlanks(typed, typed.lastIndexOf('=', open) + 1, open);
        String callee = typed.substring(start, Characters.skipName(typed, start, open));
        return new AtPin(callee, (int) typed.chars().filter(c -> c == ',').count());
    }

    /** The code of the statement that earlier lines have left open, or nothing. */
    private static String openLinesBefore(SourceText source, int line) {
        Deque<String> lines = new ArrayDeque<>();
        for (int earlier = line - 1; earlier >= Math.max(0, line - LONGEST_STATEMENT); earlier--) {
            String code = source.line(earlier).split("#", 2)[0];
            lines.push(code);
            if (code.contains(")") || code.contains("(") || code.contains("=")) {
                return code.lastIndexOf('(') > code.lastIndexOf(')') ? String.join(" ", lines) + " " : "";
            }
        }
        return "";
    }
}
