package faultline.grammar.text;

/** A name and where it stands. The text is what the name means, so quotes are in the span but not in the text. */
public record Word(String text, SourceText source, int start, int end) {
    public static Word at(Span span, String text) {
        return new Word(text, span.source(), span.start(), span.end());
    }

    public Span span() {
        return new Span(source, start, end);
    }

    public boolean isQuoted() {
        return end - start > text.length() && source.text().charAt(start) == '"';
    }
}
