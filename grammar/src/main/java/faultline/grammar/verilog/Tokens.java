package faultline.grammar.verilog;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.syntax.Cursor;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/** Verilog's tokens, one at a time. Comments, attributes and directives are dealt with between them. */
final class Tokens {
    static final String SYNTHESISE = "; synthesise the design to gates first (Yosys: synth; write_verilog)";

    private static final List<String> LONG_SYMBOLS = List.of(
            "<<<", ">>>", "===", "!==", "<<", ">>", "==", "!=", "<=", ">=", "&&", "||", "~&", "~|", "~^", "^~", "+:",
            "-:");

    enum Kind {
        NAME,
        NUMBER,
        /** A keyword, an operator, or anything else that is only what it says. */
        SYMBOL,
        END
    }

    private final Cursor cursor;
    private final Directives directives;
    private Kind kind = Kind.END;
    private Word token;
    private int previousEnd;
    private String attributes = "";

    Tokens(SourceText source, AnnotationReader annotations) {
        cursor = new Cursor(
                source,
                comment -> annotations.readComment(
                        source.span(
                                Characters.skipBlanks(source.text(), comment.start(), comment.end()), comment.end()),
                        true));
        directives = new Directives(cursor);
        token = source.word(0, 0);
        next();
    }

    static boolean isWordPart(int c) {
        return c == '_' || c == '$' || Character.isLetterOrDigit(c);
    }

    Kind kind() {
        return kind;
    }

    Word peek() {
        return token;
    }

    /** Whether an attribute before this token has the name. */
    boolean hasAttribute(String name) {
        return !attributes.isEmpty()
                && Arrays.asList(attributes.split("\\W+", -1)).contains(name);
    }

    boolean sees(String symbol) {
        return kind == Kind.SYMBOL && token.text().equals(symbol);
    }

    boolean seesOneOf(Collection<String> symbols) {
        return kind == Kind.SYMBOL && symbols.contains(token.text());
    }

    boolean take(String symbol) {
        boolean found = sees(symbol);
        if (found) {
            next();
        }
        return found;
    }

    void expect(String symbol) {
        if (!take(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    Word name(String what) {
        if (kind != Kind.NAME) {
            throw expected(what);
        }
        return next();
    }

    /** From an earlier token to the last one taken. */
    Span since(Word first) {
        return first.source().span(first.start(), Math.max(first.start(), previousEnd));
    }

    <T> T nested(Supplier<T> inner) {
        return cursor.nested(inner);
    }

    /** Moves past the next such symbol. */
    void skipThrough(String symbol) {
        while (!take(symbol)) {
            if (kind == Kind.END) {
                throw expected("'" + symbol + "'");
            }
            next();
        }
    }

    InputException expected(String what) {
        if (kind == Kind.SYMBOL && token.text().startsWith("`")) {
            return unsupported(Phrases.quote(token.text())
                    + " is not supported; expand macros and includes first (iverilog -E), or join the files into one");
        }
        String instead = kind == Kind.END ? "the file ends" : "found " + Phrases.quote(token.text());
        return new InputException(token.span(), SyntaxError.CODE, "expected " + what + ", but " + instead);
    }

    InputException unsupported(String message) {
        return new InputException(token.span(), "unsupported", message);
    }

    /** Takes the token. */
    Word next() {
        Word taken = token;
        previousEnd = taken.end();
        attributes = "";
        while (true) {
            cursor.skipBlanksAndComments();
            int start = cursor.offset();
            if (!cursor.sees("(*)") && cursor.take("(*")) {
                attribute(start);
            } else if (!cursor.take("`")) {
                scan(start);
                return taken;
            } else if (!directives.obey()) {
                found(Kind.SYMBOL, start);
                return taken;
            }
        }
    }

    private void attribute(int start) {
        StringBuilder unquoted = new StringBuilder(attributes.length() < 1024 ? attributes : "").append(' ');
        while (!cursor.take("*)")) {
            if (cursor.atEnd()) {
                throw new InputException(
                        token.source().span(start, start + 2), SyntaxError.CODE, "the attribute is never closed");
            } else if (cursor.take("\"")) {
                skipString();
            } else {
                unquoted.append(cursor.peek());
                cursor.advance();
            }
        }
        attributes = unquoted.toString();
    }

    private void skipString() {
        while (!cursor.atEnd() && !cursor.take("\"") && !cursor.take("\n")) {
            cursor.take("\\");
            cursor.advance();
        }
    }

    private void scan(int start) {
        char first = cursor.peek();
        if (cursor.atEnd()) {
            found(Kind.END, start);
        } else if (cursor.take("\\")) {
            String name = cursor.takeWhile(c -> !Characters.isBlank((char) c)).text();
            kind = name.isEmpty() ? Kind.SYMBOL : Kind.NAME;
            token = Word.at(cursor.from(start), name.isEmpty() ? "\\" : name);
        } else if (first == '\'' || (first >= '0' && first <= '9')) {
            number(start);
        } else if (isWordPart(first)) {
            String word = cursor.takeWhile(Tokens::isWordPart).text();
            kind = Identifiers.isKeyword(word) || first == '$' ? Kind.SYMBOL : Kind.NAME;
            token = Word.at(cursor.from(start), word);
        } else {
            if (cursor.take("\"")) {
                skipString();
            } else if ("(),;.".indexOf(first) >= 0 || LONG_SYMBOLS.stream().noneMatch(cursor::take)) {
                cursor.advance();
            }
            found(Kind.SYMBOL, start);
        }
    }

    /** Blanks may stand on both sides of the base, as in {@code 4 'h F}. */
    private void number(int start) {
        int end = cursor.takeWhile(c -> isWordPart(c) || c == '.').end();
        cursor.takeWhile(c -> c == ' ' || c == '\t');
        if (cursor.take("'")) {
            cursor.takeWhile(c -> c == 's' || c == 'S');
            cursor.advance();
            cursor.takeWhile(c -> c == ' ' || c == '\t');
            end = cursor.takeWhile(c -> isWordPart(c) || c == '?').end();
        }
        kind = Kind.NUMBER;
        token = token.source().word(start, end);
    }

    private void found(Kind what, int start) {
        kind = what;
        token = token.source().word(start, cursor.offset());
    }
}
