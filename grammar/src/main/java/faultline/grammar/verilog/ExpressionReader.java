package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.parser.VerilogParser.BracesContext;
import faultline.grammar.parser.VerilogParser.ExpressionContext;
import faultline.grammar.parser.VerilogParser.PrimaryContext;
import faultline.grammar.parser.VerilogParser.RangeContext;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives expressions of logic their values. Arithmetic is for a synthesis tool. */
record ExpressionReader(StatementText text, ModuleNets nets, SizeLimit size) {
    private static final Set<String> ASSOCIATIVE = Set.of("||", "&&", "|", "^", "&");
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", "<", ">", "<=", ">=");
    private static final int INTEGER_BITS = 32;
    private static final int LARGEST_INDEX = 999_999_999;

    ExpressionValue value(ExpressionContext expression) {
        return text.nested(expression, () -> expression.atom != null ? value(expression.atom) : operation(expression));
    }

    /** The nets on the left of an assignment. */
    List<Integer> targets(PrimaryContext target) {
        return ModuleNets.targets(value(target), text.span(target));
    }

    Bus.@Nullable Range range(@Nullable RangeContext range) {
        return range == null ? null : new Bus.Range(index(range.left), index(range.right));
    }

    private ExpressionValue operation(ExpressionContext expression) {
        Word operator = text.word(expression.operator);
        Operators operators = new Operators(size, operator.span());
        if (ARITHMETIC.contains(operator.text())) {
            throw arithmetic(operator);
        } else if (expression.left == null) {
            return operators.unary(operator.text(), value(expression.right));
        } else if (expression.high != null) {
            return operators.conditional(value(expression.left), value(expression.high), value(expression.right));
        }
        // A chain of one associative operator is one gate, however long it is.
        Deque<ExpressionContext> operands = new ArrayDeque<>(List.of(expression.right));
        ExpressionContext rest = expression.left;
        while (ASSOCIATIVE.contains(operator.text())
                && rest.left != null
                && rest.operator.getType() == expression.operator.getType()) {
            operands.push(rest.right);
            rest = rest.left;
        }
        operands.push(rest);
        return operators.binary(
                operator.text(), operands.stream().map(this::value).toList());
    }

    private ExpressionValue value(PrimaryContext primary) {
        if (primary.inner != null) {
            return value(primary.inner);
        } else if (primary.joined != null) {
            return concatenation(primary.joined);
        } else if (primary.string != null) {
            throw SyntaxMessages.behavioural(text.span(primary));
        }
        Word word = text.word(primary.getStart());
        ExpressionValue value = primary.number != null
                ? Numbers.read(word, digit -> nets.unknown(digit, word.span()))
                : primary.index == null ? nets.whole(word) : slice(word, primary);
        size.grow(value.width() / Long.SIZE * (long) Long.SIZE, word.span());
        return value;
    }

    private ExpressionValue concatenation(BracesContext braces) {
        Operators operators = new Operators(size, text.word(braces.getStart()).span());
        if (braces.repeated != null) {
            ExpressionContext count = braces.parts.get(0);
            int times = index(count);
            if (times <= 0) {
                throw SyntaxMessages.needsSynthesis(text.span(count), "a replication's count must be 1 or more");
            }
            return operators.concatenation(List.of(text.nested(braces, () -> concatenation(braces.repeated))), times);
        }
        List<ExpressionValue> parts = new ArrayList<>();
        long width = 0;
        for (ExpressionContext part : braces.parts) {
            parts.add(value(part));
            width += parts.get(parts.size() - 1).width();
            SizeLimit.requireWidth(width, text.span(braces));
        }
        return operators.concatenation(parts, 1);
    }

    private ExpressionValue slice(Word name, PrimaryContext primary) {
        Bus.Range range = nets.rangeOf(name);
        ExpressionValue chosen = primary.second == null ? integer(primary.index) : null;
        if (chosen != null && !chosen.isConstant() && range.right() == 0 && range.left() > 0) {
            // ABC writes a LUT as the bit of its table that its pins choose.
            return ExpressionValue.of(
                    new Operators(size, name.span())
                            .binary(">>", List.of(nets.whole(name), chosen))
                            .bits(1),
                    false);
        }
        int left = chosen != null ? index(chosen, primary.index) : index(primary.index);
        int right = primary.second == null ? left : index(primary.second);
        String separator =
                primary.separator == null ? ":" : text.word(primary.separator).text();
        if (!separator.equals(":")) {
            int other = left + (separator.equals("+:") ? 1 : -1) * (right - 1);
            right = range.left() >= range.right() ? Math.min(left, other) : Math.max(left, other);
            left = left + other - right;
        }
        return nets.slice(name, new Bus.Range(left, right));
    }

    /** A value that may hold arithmetic on constants, as an index or a parameter does. */
    ExpressionValue integer(ExpressionContext expression) {
        if (expression.atom != null && expression.atom.inner != null) {
            return text.nested(expression, () -> integer(expression.atom.inner));
        }
        Word operator = text.word(expression.atom != null ? expression.getStart() : expression.operator);
        if (expression.atom != null || !ARITHMETIC.contains(operator.text())) {
            return value(expression);
        }
        long left = expression.left == null ? 0 : text.nested(expression, () -> index(expression.left));
        long right = text.nested(expression, () -> index(expression.right));
        long result = switch (operator.text()) {
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            default -> {
                if (right == 0 || !operator.text().matches("[/%]")) {
                    throw arithmetic(operator);
                }
                yield operator.text().equals("/") ? left / right : left % right;
            }
        };
        return ExpressionValue.of(
                IntStream.range(0, INTEGER_BITS)
                        .mapToObj(bit -> Proposition.of((result >> bit & 1) == 1))
                        .toList(),
                true);
    }

    private int index(ExpressionContext index) {
        return index(integer(index), index);
    }

    private int index(ExpressionValue value, ExpressionContext place) {
        if (!value.isConstant()) {
            throw SyntaxMessages.needsSynthesis(text.span(place), "an index must be a constant");
        }
        List<Proposition> bits = value.bits();
        long number = value.signed() && bits.get(bits.size() - 1).equals(Proposition.TRUE) ? -1 : 0;
        for (int bit = bits.size() - 1; bit >= 0; bit--) {
            number = 2 * number + (bits.get(bit).equals(Proposition.TRUE) ? 1 : 0);
            if (Math.abs(number) > LARGEST_INDEX) {
                throw SyntaxError.at(text.span(place), "expected a number of up to 9 digits");
            }
        }
        return (int) number;
    }

    private static InputException arithmetic(Word operator) {
        return SyntaxMessages.needsSynthesis(
                operator.span(), "the operator " + Phrases.quote(operator.text()) + " is arithmetic, not gates");
    }
}
