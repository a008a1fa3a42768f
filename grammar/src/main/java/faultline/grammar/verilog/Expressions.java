package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.Size;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives expressions of logic their values. Arithmetic is for a synthesis tool. */
final class Expressions {
    private static final Set<String> ASSOCIATIVE = Set.of("||", "&&", "|", "^", "&");
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", "<", ">", "<=", ">=");
    private static final Pattern INDEX = Pattern.compile("(-?)\\s*(?:[0-9]+'[sS]?[dD])?([0-9]{1,9})");

    private final StatementText text;
    private final Nets nets;
    private final Size size;

    Expressions(StatementText text, Nets nets, Size size) {
        this.text = text;
        this.nets = nets;
        this.size = size;
    }

    Value value(ExpressionContext expression) {
        return text.nested(expression, () -> expression.atom != null ? value(expression.atom) : operation(expression));
    }

    /** The nets on the left of an assignment. */
    List<Integer> targets(PrimaryContext target) {
        return Nets.targets(value(target), text.span(target));
    }

    Bus.@Nullable Range range(@Nullable RangeContext range) {
        return range == null ? null : new Bus.Range(index(range.left), index(range.right));
    }

    private Value operation(ExpressionContext expression) {
        Word operator = text.word(expression.operator);
        Operators operators = new Operators(size, operator.span());
        if (ARITHMETIC.contains(operator.text())) {
            throw SyntaxMessages.needsSynthesis(
                    operator.span(), "the operator " + Phrases.quote(operator.text()) + " is arithmetic, not gates");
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

    private Value value(PrimaryContext primary) {
        if (primary.inner != null) {
            return value(primary.inner);
        } else if (primary.joined != null) {
            return concatenation(primary.joined);
        }
        Word word = text.word(primary.getStart());
        Value value = primary.number != null
                ? Numbers.read(word, () -> nets.unknown(word.span()))
                : primary.index == null ? nets.whole(word) : slice(word, primary);
        size.grow(value.width() / Long.SIZE * (long) Long.SIZE, word.span());
        return value;
    }

    private Value concatenation(BracesContext braces) {
        Operators operators = new Operators(size, text.word(braces.getStart()).span());
        if (braces.repeated != null) {
            ExpressionContext count = braces.parts.get(0);
            int times = count.getStart().equals(count.getStop()) ? index(count) : 0;
            if (times == 0) {
                throw SyntaxMessages.needsSynthesis(
                        text.span(count), "a replication's count must be one number, 1 or more");
            }
            return operators.concatenation(List.of(text.nested(braces, () -> concatenation(braces.repeated))), times);
        }
        List<Value> parts = new ArrayList<>();
        long width = 0;
        for (ExpressionContext part : braces.parts) {
            parts.add(value(part));
            width += parts.get(parts.size() - 1).width();
            Size.requireWidth(width, text.span(braces));
        }
        return operators.concatenation(parts, 1);
    }

    private Value slice(Word name, PrimaryContext primary) {
        int left = index(primary.index);
        int right = primary.second == null ? left : index(primary.second);
        String separator =
                primary.separator == null ? ":" : text.word(primary.separator).text();
        if (!separator.equals(":")) {
            int other = left + (separator.equals("+:") ? 1 : -1) * (right - 1);
            right = nets.descends(name) ? Math.min(left, other) : Math.max(left, other);
            left = left + other - right;
        }
        return nets.slice(name, new Bus.Range(left, right));
    }

    private int index(ExpressionContext index) {
        Matcher decimal = INDEX.matcher(text.span(index).text());
        if (decimal.matches()) {
            return Integer.parseInt(decimal.group(1) + decimal.group(2));
        } else if (index.atom == null || index.atom.number == null) {
            throw SyntaxMessages.needsSynthesis(text.span(index), "an index must be a number");
        }
        throw new InputException(
                text.span(index),
                SyntaxError.CODE,
                "expected a decimal number of up to 9 digits, but found "
                        + Phrases.quote(text.span(index).text()));
    }
}
