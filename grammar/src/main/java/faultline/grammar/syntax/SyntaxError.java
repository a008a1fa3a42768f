package faultline.grammar.syntax;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** The first token that a grammar cannot accept, the tokens before it, and the types that it would accept. */
public record SyntaxError(Span span, List<Token> before, Token found, IntervalSet allowed) {
    public static final String CODE = "syntax";

    public boolean isAtEnd() {
        return found.getType() == Token.EOF;
    }

    /** The type of the token before the one found, or {@link Token#INVALID_TYPE}. */
    public int previousType() {
        return before.isEmpty()
                ? Token.INVALID_TYPE
                : before.get(before.size() - 1).getType();
    }

    public InputException expected(String what) {
        String instead = isAtEnd() ? "the line ends" : "found " + Phrases.quote(found.getText());
        return new InputException(span, CODE, "expected " + what + ", but " + instead);
    }

    public static InputException at(Span span, String message) {
        return new InputException(span, CODE, message);
    }

    public static InputException expected(String what, Word found) {
        return at(found.span(), "expected " + what + ", but found " + Phrases.quote(found.text()));
    }
}
