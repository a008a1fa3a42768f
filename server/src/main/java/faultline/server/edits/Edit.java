package faultline.server.edits;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.TextChange;
import java.util.Comparator;
import java.util.List;

/** Replaces a stretch of a text. */
public record Edit(Span span, String text) {
    /** Appends whole lines after the line that holds the offset, with the text's own line ends. */
    public static Edit linesAfter(SourceText source, int offset, List<String> lines) {
        String separator = source.lineSeparator();
        int line = source.lineOf(offset);
        String added = String.join(separator, lines) + separator;
        if (line + 1 < source.lineCount()) {
            return insert(source, source.lineStart(line + 1), added);
        }
        int end = source.text().length();
        return insert(source, end, source.lineStart(line) == end ? added : separator + added);
    }

    public static Edit insert(SourceText source, int offset, String text) {
        return new Edit(source.span(offset, offset), text);
    }

    /** Removes every line that the span touches. */
    public static Edit deleteLines(Span span) {
        SourceText source = span.source();
        return new Edit(
                source.span(source.lineStart(span.line()), source.offset(source.lineOf(span.end()) + 1, 0)), "");
    }

    /** What turns a text into another: one edit of whole lines, or none. */
    public static List<Edit> between(SourceText before, String after) {
        if (before.text().equals(after)) {
            return List.of();
        }
        TextChange change = TextChange.between(before.text(), after);
        int start = before.lineStart(before.lineOf(change.start()));
        int line = before.lineOf(change.oldEnd());
        int end = before.lineStart(line) == change.oldEnd() ? change.oldEnd() : before.offset(line + 1, 0);
        return List.of(
                new Edit(before.span(start, end), after.substring(start, change.newEnd() + end - change.oldEnd())));
    }

    /** The text after edits that do not overlap. Insertions at one place keep their order. */
    public static String apply(SourceText source, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Edit edit : edits.stream()
                .sorted(Comparator.comparingInt(edit -> edit.span.start()))
                .toList()) {
            result.append(source.text(), copied, edit.span.start()).append(edit.text);
            copied = edit.span.end();
        }
        return result.append(source.text(), copied, source.text().length()).toString();
    }
}
