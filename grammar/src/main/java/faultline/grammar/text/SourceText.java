package faultline.grammar.text;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of one file or argument. Offsets, lines and columns count from 0, in UTF-16 units. */
public final class SourceText {
    private final String name;
    private final String text;
    private volatile int @Nullable [] lineStarts;

    public SourceText(String name, String text) {
        this.name = name;
        this.text = text;
    }

    /** What messages call this text: usually the path as the user gave it. */
    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Span span(int start, int end) {
        return new Span(this, start, end);
    }

    public Word word(int start, int end) {
        return new Word(text.substring(start, end), this, start, end);
    }

    /** A final line end is followed by one more, empty line, as in an editor. */
    public int lineCount() {
        return lineStarts().length;
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts(), offset);
        return found >= 0 ? found : -found - 2;
    }

    public int columnOf(int offset) {
        return offset - lineStart(lineOf(offset));
    }

    public int lineStart(int line) {
        return lineStarts()[line];
    }

    /** Where the line's content ends, before its line end. */
    public int lineEnd(int line) {
        if (line + 1 == lineCount()) {
            return text.length();
        }
        int next = lineStart(line + 1);
        return text.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
    }

    public Span lineSpan(int line) {
        return span(lineStart(line), lineEnd(line));
    }

    public String line(int line) {
        return text.substring(lineStart(line), lineEnd(line));
    }

    /** The offset of a position, which is moved back to the end of its line or of the text if it lies beyond. */
    public int offset(int line, int column) {
        if (line >= lineCount()) {
            return text.length();
        }
        return lineStart(line) + Math.min(column, lineEnd(line) - lineStart(line));
    }

    /** The line end that this text uses, for edits to keep. */
    public String lineSeparator() {
        return lineCount() == 1 ? "\n" : text.substring(lineEnd(0), lineStart(1));
    }

    private int[] lineStarts() {
        int[] starts = lineStarts;
        if (starts == null) {
            starts = findLineStarts();
            lineStarts = starts;
        }
        return starts;
    }

    private int[] findLineStarts() {
        IntStream.Builder starts = IntStream.builder().add(0);
        // Searching for a character is many times faster than looking at each one.
        int feed = text.indexOf('\n');
        int carriage = text.indexOf('\r');
        while (feed >= 0 || carriage >= 0) {
            boolean carriageAlone = carriage >= 0 && (feed < 0 || carriage < feed - 1);
            int start = (carriageAlone ? carriage : feed) + 1;
            starts.add(start);
            feed = feed >= 0 && feed < start ? text.indexOf('\n', start) : feed;
            carriage = carriage >= 0 && carriage < start ? text.indexOf('\r', start) : carriage;
        }
        return starts.build().toArray();
    }

    @Override
    public String toString() {
        return name;
    }
}
