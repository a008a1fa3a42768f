package faultline.server.insertion;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.edits.Edit;
import java.util.List;

/** Makes added text look like the text around it. */
final class ListLayout {
    private ListLayout() {}

    /** More entries after the last one of a list: each on a line of its own if that one is. */
    static Edit appended(Span last, List<String> entries) {
        SourceText source = last.source();
        boolean beginsLine = source.text()
                .substring(source.lineStart(last.line()), last.start())
                .isBlank();
        String separator = beginsLine ? "," + source.lineSeparator() + indentOf(last) : ", ";
        // An escaped name ends at a blank.
        boolean isEscaped = last.text().matches("(?s).*\\\\\\S*");
        return Edit.insert(source, last.end(), (isEscaped ? " " : "") + separator + String.join(separator, entries));
    }

    static String indentOf(Span span) {
        String text = span.source().text();
        int start = span.source().lineStart(span.line());
        int end = start;
        while (end < span.start() && Character.isWhitespace(text.charAt(end))) {
            end++;
        }
        return text.substring(start, end);
    }
}
