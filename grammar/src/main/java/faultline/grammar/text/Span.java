package faultline.grammar.text;

/** The stretch of a text from {@code start} up to {@code end}. */
public record Span(SourceText source, int start, int end) {
    /** The first line, from 0. */
    public int line() {
        return source.lineOf(start);
    }

    /** The first column, from 0. */
    public int column() {
        return source.columnOf(start);
    }

    public String text() {
        return source.text().substring(start, end);
    }

    /** Whether a cursor at the offset is in this span or at either end of it. */
    public boolean touches(int offset) {
        return start <= offset && offset <= end;
    }

    /** {@code file:line:column}, counting from 1. */
    public String location() {
        return source.name() + ":" + (line() + 1) + ":" + (column() + 1);
    }
}
