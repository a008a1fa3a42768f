package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.Size;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads expressions of logic. Arithmetic is for a synthesis tool. */
final class Expressions {
    /** The binary operators, loosest first. */
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("||"),
            Set.of("&&"),
            Set.of("|"),
            Set.of("^", "~^", "^~"),
            Set.of("&"),
            Set.of("==", "!=", "===", "!=="),
            Set.of("<<", ">>", "<<<", ">>>"));

    private static final Set<String> ASSOCIATIVE = Set.of("||", "&&", "|", "^", "&");
    private static final Set<String> UNARY = Set.of("~", "!", "&", "|", "^", "~&", "~|", "~^", "^~");
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", "<", ">", "<=", ">=");
    private static final Pattern INDEX = Pattern.compile("(?:[0-9]+'[sS]?[dD])?([0-9]{1,9})");

    private final Tokens tokens;
    private final Nets nets;
    private final Size size;

    Expressions(Tokens tokens, Nets nets, Size size) {
        this.tokens = tokens;
        this.nets = nets;
        this.size = size;
    }

    Value expression() {
        return tokens.nested(() -> {
            Value value = joinedTo(unary(), 0);
            refuseArithmetic();
            if (!tokens.sees("?")) {
                return value;
            }
            Operators operators = operatorsAt(tokens.next());
            Value high = expression();
            tokens.expect(":");
            return operators.conditional(value, high, expression());
        });
    }

    /** The nets on the left of an assignment. */
    List<Integer> targets() {
        Word first = tokens.peek();
        return Nets.targets(primary(), tokens.since(first));
    }

    /** The range of a declaration, if it has one. */
    Bus.@Nullable Range range() {
        if (!tokens.take("[")) {
            return null;
        }
        int left = index();
        tokens.expect(":");
        Bus.Range range = new Bus.Range(left, index());
        tokens.expect("]");
        return range;
    }

    /** Goes on from a left operand over the operators of level {@code loosest} and tighter. */
    private Value joinedTo(Value left, int loosest) {
        int level = loosest;
        while (level < LEVELS.size() && !tokens.seesOneOf(LEVELS.get(level))) {
            level++;
        }
        if (level == LEVELS.size()) {
            return left;
        }
        Word operator = tokens.next();
        List<Value> operands = new ArrayList<>(List.of(left));
        int tighter = level + 1;
        do {
            operands.add(tokens.nested(() -> joinedTo(unary(), tighter)));
        } while (ASSOCIATIVE.contains(operator.text()) && tokens.take(operator.text()));
        Value joined = operatorsAt(operator).binary(operator.text(), operands);
        return tokens.nested(() -> joinedTo(joined, loosest));
    }

    private Value unary() {
        if (!tokens.seesOneOf(UNARY)) {
            return primary();
        }
        Word operator = tokens.next();
        return operatorsAt(operator).unary(operator.text(), tokens.nested(this::unary));
    }

    private Value primary() {
        refuseArithmetic();
        Word first = tokens.peek();
        Value value;
        if (tokens.kind() == Tokens.Kind.NUMBER) {
            value = Numbers.read(tokens.next(), () -> nets.unknown(first.span()));
        } else if (tokens.take("(")) {
            value = expression();
            tokens.expect(")");
            return value;
        } else if (tokens.take("{")) {
            return concatenation(first);
        } else {
            value = reference(tokens.name("a net or a constant"));
        }
        size.grow(value.width() / Long.SIZE * (long) Long.SIZE, first.span());
        return value;
    }

    private Value concatenation(Word brace) {
        Word first = tokens.peek();
        List<Value> parts = new ArrayList<>(List.of(expression()));
        if (tokens.sees("{")) {
            return replication(brace, first);
        }
        long width = 0;
        while (tokens.take(",")) {
            parts.add(expression());
            width += parts.get(parts.size() - 1).width();
            Size.requireWidth(width, brace.span());
        }
        tokens.expect("}");
        return operatorsAt(brace).concatenation(parts, 1);
    }

    /** Goes on after the count, which began with the word {@code count}. */
    private Value replication(Word brace, Word count) {
        int times = tokens.since(count).end() == count.end() ? integer(count) : 0;
        if (times == 0) {
            throw tokens.unsupported("a replication's count must be one number, 1 or more" + Tokens.SYNTHESISE);
        }
        Value repeated = tokens.nested(this::primary);
        tokens.expect("}");
        return operatorsAt(brace).concatenation(List.of(repeated), times);
    }

    private Value reference(Word name) {
        if (tokens.sees("(") || tokens.sees(".")) {
            throw tokens.unsupported("function calls and hierarchical names are behavioural code" + Tokens.SYNTHESISE);
        } else if (!tokens.take("[")) {
            return nets.whole(name);
        }
        int left = index();
        int right = tokens.take(":") ? index() : left;
        if (tokens.sees("+:") || tokens.sees("-:")) {
            int other = left + (tokens.next().text().equals("+:") ? 1 : -1) * (index() - 1);
            right = nets.descends(name) ? Math.min(left, other) : Math.max(left, other);
            left = left + other - right;
        }
        tokens.expect("]");
        return nets.slice(name, new Bus.Range(left, right));
    }

    private int index() {
        int sign = tokens.take("-") ? -1 : 1;
        if (tokens.kind() == Tokens.Kind.NAME) {
            throw tokens.unsupported("an index must be a number" + Tokens.SYNTHESISE);
        } else if (tokens.kind() != Tokens.Kind.NUMBER) {
            throw tokens.expected("an index");
        }
        int index = sign * integer(tokens.next());
        refuseArithmetic();
        return index;
    }

    private static int integer(Word number) {
        Matcher decimal = INDEX.matcher(number.text());
        if (!decimal.matches()) {
            throw new InputException(
                    number.span(),
                    SyntaxError.CODE,
                    "expected a decimal number of up to 9 digits, but found " + Phrases.quote(number.text()));
        }
        return Integer.parseInt(decimal.group(1));
    }

    private void refuseArithmetic() {
        if (tokens.seesOneOf(ARITHMETIC)) {
            throw tokens.unsupported("the operator "
                    + Phrases.quote(tokens.peek().text()) + " is arithmetic, not gates" + Tokens.SYNTHESISE);
        }
    }

    private Operators operatorsAt(Word operator) {
        return new Operators(size, operator.span());
    }
}
