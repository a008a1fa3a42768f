package faultline.grammar.verilog;

import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Verilog's number literals. */
final class Numbers {
    private static final int UNSIZED_WIDTH = 32;
    private static final Pattern FORM = Pattern.compile("(?:([0-9]{1,9})?'(s?)([bodh]))?([0-9a-fxz]+)");
    private static final Pattern BLANKS = Pattern.compile("[_ \t]");

    private Numbers() {}

    /** The value of a literal, in which each x or z is what {@code unknown} gives for that digit. */
    static ExpressionValue read(Word literal, IntFunction<Proposition> unknown) {
        String text = BLANKS.matcher(literal.text().toLowerCase(Locale.ROOT))
                .replaceAll("")
                .replace('?', 'z');
        Matcher form = FORM.matcher(text);
        if (text.length() == 2 && text.matches("'[01xz]")) {
            // SystemVerilog fills any width with this bit.
            Proposition bit = binary(literal, text.substring(1), 1, unknown).get(0);
            return new ExpressionValue(1, false, (width, signed) -> Collections.nCopies(width, bit));
        } else if (!form.matches()) {
            throw malformed(literal);
        }
        String digits = form.group(4);
        SizeLimit.requireWidth(digits.length(), literal.span());
        int bitsADigit = form.group(3) == null ? 0 : "db-oh".indexOf(form.group(3));
        List<Proposition> bits =
                bitsADigit == 0 ? decimal(literal, digits, unknown) : binary(literal, digits, bitsADigit, unknown);
        int significant = bits.size();
        while (significant > 0 && bits.get(significant - 1).equals(Proposition.FALSE)) {
            significant--;
        }
        // A plain decimal number is signed, and stays positive.
        int unsized = Math.max(UNSIZED_WIDTH, significant + (form.group(3) == null ? 1 : 0));
        int width = form.group(1) == null ? unsized : Integer.parseInt(form.group(1));
        if (width == 0) {
            throw malformed(literal);
        }
        SizeLimit.requireWidth(width, literal.span());
        while (bits.size() < width) {
            bits.add(digits.charAt(0) >= 'x' ? unknown.apply(digits.charAt(0)) : Proposition.FALSE);
        }
        return ExpressionValue.of(bits.subList(0, width), !"".equals(form.group(2)));
    }

    private static List<Proposition> decimal(Word literal, String digits, IntFunction<Proposition> unknown) {
        if (digits.equals("x") || digits.equals("z")) {
            return new ArrayList<>(List.of(unknown.apply(digits.charAt(0))));
        } else if (!digits.matches("[0-9]+")) {
            throw malformed(literal);
        }
        return binary(literal, new BigInteger(digits).toString(2), 1, unknown);
    }

    private static List<Proposition> binary(
            Word literal, String digits, int bitsADigit, IntFunction<Proposition> unknown) {
        List<Proposition> bits = new ArrayList<>();
        for (int i = digits.length() - 1; i >= 0; i--) {
            int digit = Character.digit(digits.charAt(i), 1 << bitsADigit);
            if (digit < 0 && digits.charAt(i) < 'x') {
                throw malformed(literal);
            }
            for (int bit = 0; bit < bitsADigit; bit++) {
                bits.add(digit < 0 ? unknown.apply(digits.charAt(i)) : Proposition.of((digit >> bit & 1) == 1));
            }
        }
        return bits;
    }

    private static InputException malformed(Word literal) {
        return SyntaxError.at(literal.span(), Phrases.quote(literal.text()) + " is not a number such as 1'b0 or 8'hff");
    }
}
