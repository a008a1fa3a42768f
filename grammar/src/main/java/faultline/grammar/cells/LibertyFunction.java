package faultline.grammar.cells;

import faultline.grammar.logic.Proposition;
import faultline.grammar.syntax.TextCursor;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a Liberty function. Inversion binds tightest, then XOR, then AND (a blank is one), then OR. */
final class LibertyFunction {
    private final Span span;
    private final TextCursor cursor;
    private final Function<String, @Nullable Proposition> meanings;

    private LibertyFunction(Span span, Function<String, @Nullable Proposition> meanings) {
        this.span = span;
        this.cursor = new TextCursor(new SourceText(span.source().name(), span.text()));
        this.meanings = meanings;
    }

    /** The function over what each name means, or an {@link UnusableCell}. */
    static Proposition read(Span span, Function<String, @Nullable Proposition> meanings) {
        LibertyFunction function = new LibertyFunction(span, meanings);
        try {
            Proposition logic = function.sum();
            if (!function.cursor.atEnd()) {
                throw function.cursor.expected("an operator");
            }
            return logic;
        } catch (InputException e) {
            throw function.unusable(e.problems().get(0).message());
        }
    }

    private Proposition sum() {
        List<Proposition> terms = new ArrayList<>();
        do {
            terms.add(product());
        } while (take("+") || take("||") || take("|"));
        return Proposition.or(terms);
    }

    private Proposition product() {
        List<Proposition> factors = new ArrayList<>();
        do {
            factors.add(parity());
        } while (take("*")
                || take("&&")
                || take("&")
                || cursor.sees("(")
                || cursor.sees("!")
                || cursor.sees("\"")
                || isName(cursor.peek()));
        return Proposition.and(factors);
    }

    private Proposition parity() {
        List<Proposition> operands = new ArrayList<>();
        do {
            operands.add(inversion());
        } while (take("^"));
        return Proposition.xor(operands);
    }

    private Proposition inversion() {
        boolean inverted = false;
        while (take("!")) {
            inverted = !inverted;
        }
        Proposition operand = operand();
        while (take("'")) {
            inverted = !inverted;
        }
        return inverted ? Proposition.not(operand) : operand;
    }

    private Proposition operand() {
        if (take("(")) {
            Proposition inner = cursor.nested(this::sum);
            if (!take(")")) {
                throw cursor.expected("')'");
            }
            return inner;
        }
        // A name that begins with a digit stands in escaped quotes.
        take("\"");
        String name = cursor.takeWhile(LibertyFunction::isName).text();
        cursor.take("\\\"");
        if (name.isEmpty()) {
            throw cursor.expected("a pin");
        }
        Proposition meaning =
                name.equals("0") || name.equals("1") ? Proposition.of(name.equals("1")) : meanings.apply(name);
        if (meaning == null) {
            throw unusable(Phrases.quote(name) + " is not one of its pins");
        }
        return meaning;
    }

    private boolean take(String symbol) {
        cursor.takeWhile(c -> c == '\\' || Characters.isBlank((char) c));
        return cursor.take(symbol);
    }

    private static boolean isName(int c) {
        return Character.isLetterOrDigit(c) || "_[].$".indexOf(c) >= 0;
    }

    private UnusableCell unusable(String cause) {
        return new UnusableCell("has a function that cannot be read, at " + span.location() + ": " + cause);
    }
}
