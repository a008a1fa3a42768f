package faultline.server.lsp;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Converts places in a text. Both sides count UTF-16 units, the protocol's default. */
public final class Ranges {
    private Ranges() {}

    public static Range of(Span span) {
        return new Range(position(span.source(), span.start()), position(span.source(), span.end()));
    }

    public static Position position(SourceText source, int offset) {
        int line = source.lineOf(offset);
        return new Position(line, offset - source.lineStart(line));
    }

    /** A position outside the text is moved to the nearest one inside. */
    public static int offset(SourceText source, Position position) {
        return source.offset(Math.max(0, position.getLine()), Math.max(0, position.getCharacter()));
    }

    public static Span span(SourceText source, Range range) {
        int start = offset(source, range.getStart());
        int end = offset(source, range.getEnd());
        return source.span(Math.min(start, end), Math.max(start, end));
    }
}
