package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Size;
import faultline.grammar.logic.Proposition;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Verilog's number literals. */
final class Numbers {
    private static final int UNSIZED_WIDTH = 32;
    private static final Pattern FORM = Pattern.compile("(?:([0-9]{1,9})?'(s?)([bodh]))?([0-9a-fxz?]+)");

    private Numbers() {}

    /** The value of a literal, in which each x is what {@code unknown} supplies. */
    static Value read(Word literal, Supplier<Proposition> unknown) {
        Matcher form = FORM.matcher(literal.text().toLowerCase(Locale.ROOT).replaceAll("[_ \t]", ""));
        if (!form.matches()) {
            throw malformed(literal);
        }
        String digits = form.group(4);
        if (digits.contains("z") || digits.contains("?")) {
            throw new InputException(
                    literal.span(),
                    "unsupported",
                    "the value z makes a tri-state; replace the bus with multiplexers (Yosys: tribuf -logic)");
        }
        Size.requireWidth(digits.length(), literal.span());
        int bitsADigit = form.group(3) == null ? 0 : "db-oh".indexOf(form.group(3));
        List<Proposition> bits =
                bitsADigit == 0 ? decimal(literal, digits, unknown) : binary(literal, digits, bitsADigit, unknown);
        int width = form.group(1) == null ? Math.max(UNSIZED_WIDTH, bits.size() + 1) : Integer.parseInt(form.group(1));
        if (width == 0) {
            throw malformed(literal);
        }
        Size.requireWidth(width, literal.span());
        while (bits.size() < width) {
            bits.add(digits.startsWith("x") ? unknown.get() : Proposition.FALSE);
        }
        return Value.of(bits.subList(0, width), !"".equals(form.group(2)));
    }

    private static List<Proposition> decimal(Word literal, String digits, Supplier<Proposition> unknown) {
        if (digits.equals("x")) {
            return new ArrayList<>(List.of(unknown.get()));
        } else if (!digits.matches("[0-9]+")) {
            throw malformed(literal);
        }
        return binary(literal, new BigInteger(digits).toString(2), 1, unknown);
    }

    private static List<Proposition> binary(
            Word literal, String digits, int bitsADigit, Supplier<Proposition> unknown) {
        List<Proposition> bits = new ArrayList<>();
        for (int i = digits.length() - 1; i >= 0; i--) {
            int digit = Character.digit(digits.charAt(i), 1 << bitsADigit);
            if (digit < 0 && digits.charAt(i) != 'x') {
                throw malformed(literal);
            }
            for (int bit = 0; bit < bitsADigit; bit++) {
                bits.add(digit < 0 ? unknown.get() : Proposition.of((digit >> bit & 1) == 1));
            }
        }
        return bits;
    }

    private static InputException malformed(Word literal) {
        return new InputException(
                literal.span(),
                SyntaxError.CODE,
                Phrases.quote(literal.text()) + " is not a number such as 1'b0 or 8'hff");
    }
}
