package faultline.grammar.syntax;

import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** A place in a text with C's comments. Liberty and STIL are never typed in the editor, and stream on this. */
public final class TextCursor {
    private final SourceText source;
    private final String text;
    private int at;
    private int depth;

    public TextCursor(SourceText source) {
        this.source = source;
        this.text = source.text();
    }

    public int offset() {
        return at;
    }

    public Span from(int start) {
        return source.span(start, at);
    }

    public boolean atEnd() {
        return at >= text.length();
    }

    /** The next character, or NUL at the end. */
    public char peek() {
        return atEnd() ? '\0' : text.charAt(at);
    }

    public boolean sees(String expected) {
        return text.startsWith(expected, at);
    }

    public boolean take(String expected) {
        boolean found = sees(expected);
        at += found ? expected.length() : 0;
        return found;
    }

    public void require(String symbol, String what) {
        if (!take(symbol)) {
            throw expected(what);
        }
    }

    public Span takeWhile(IntPredicate wanted) {
        int start = at;
        while (at < text.length() && wanted.test(text.charAt(at))) {
            at++;
        }
        return from(start);
    }

    /** Moves past {@code close}, and returns what lies before it. {@code what} was opened at {@code start}. */
    public Span through(String close, int start, String what) {
        int end = text.indexOf(close, at);
        if (end < 0) {
            throw SyntaxError.at(source.span(start, at), what + " is never closed");
        }
        Span inside = source.span(at, end);
        at = end + close.length();
        return inside;
    }

    public void skipBlanksAndComments() {
        while (true) {
            at = Characters.skipBlanks(text, at, text.length());
            int start = at;
            if (take("//")) {
                takeWhile(c -> c != '\n' && c != '\r');
            } else if (take("/*")) {
                through("*/", start, "the comment");
            } else {
                return;
            }
        }
    }

    /** Reads something that may hold more of its kind, within the limit on nesting. */
    public <T> T nested(Supplier<T> inner) {
        try {
            if (++depth > Limits.NESTING) {
                throw Limits.exceeded(from(at), "the nesting here is deeper than", Limits.NESTING, "levels");
            }
            return inner.get();
        } finally {
            depth--;
        }
    }

    public InputException expected(String what) {
        int end = atEnd() ? at : Math.max(at + 1, Characters.skipName(text, at, text.length()));
        Span found = source.span(at, end);
        String instead = atEnd() ? "the file ends" : "found " + Phrases.quote(found.text());
        return SyntaxError.at(found, "expected " + what + ", but " + instead);
    }
}
