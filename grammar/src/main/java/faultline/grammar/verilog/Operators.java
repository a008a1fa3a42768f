package faultline.grammar.verilog;

import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Verilog's operators on values, with its rules for width and sign. The bits that one at {@code span} works out count towards {@code size}. */
record Operators(SizeLimit size, Span span) {
    ExpressionValue unary(String operator, ExpressionValue operand) {
        if (operator.equals("~")) {
            return bitwise(List.of(operand), bits -> Proposition.not(bits.get(0)));
        }
        Proposition reduced = joined(operator.replace("~", "").replace('!', '|'), operand.bits());
        return bit(operator.equals("!") || operator.contains("~") ? Proposition.not(reduced) : reduced);
    }

    /** {@code a op b op c}. Only an associative operator has more than two operands. */
    ExpressionValue binary(String operator, List<ExpressionValue> operands) {
        return switch (operator) {
            case "&", "|", "^" -> bitwise(operands, bits -> joined(operator, bits));
            case "~^", "^~" -> bitwise(operands, bits -> Proposition.not(Proposition.xor(bits)));
            case "&&", "||" ->
                bit(joined(
                        operator.substring(1),
                        operands.stream().map(ExpressionValue::isTrue).toList()));
            case "!=", "!==" -> bit(bitwise(operands, Proposition::xor).isTrue());
            case "==", "===" ->
                bit(Proposition.not(bitwise(operands, Proposition::xor).isTrue()));
            default -> shift(operator, operands.get(0), operands.get(1).bits());
        };
    }

    ExpressionValue conditional(ExpressionValue condition, ExpressionValue high, ExpressionValue low) {
        Proposition select = condition.isTrue();
        return bitwise(List.of(high, low), bits -> Proposition.choice(select, bits.get(0), bits.get(1)));
    }

    /** The parts, leftmost first, so many times over. */
    ExpressionValue concatenation(List<ExpressionValue> parts, int times) {
        SizeLimit.requireWidth(
                times * parts.stream().mapToLong(ExpressionValue::width).sum(), span);
        List<Proposition> once = new ArrayList<>();
        for (int part = parts.size() - 1; part >= 0; part--) {
            once.addAll(parts.get(part).bits());
        }
        size.grow((long) times * once.size() - parts.size(), span);
        return ExpressionValue.of(
                Collections.nCopies(times, once).stream().flatMap(List::stream).toList(), false);
    }

    private static ExpressionValue bit(Proposition value) {
        return ExpressionValue.of(List.of(value), false);
    }

    private static Proposition joined(String operator, List<Proposition> operands) {
        return operator.equals("&")
                ? Proposition.and(operands)
                : operator.equals("|") ? Proposition.or(operands) : Proposition.xor(operands);
    }

    private ExpressionValue bitwise(
            List<ExpressionValue> operands, Function<List<Proposition>, Proposition> operation) {
        int widest = operands.stream().mapToInt(ExpressionValue::width).max().orElseThrow();
        return new ExpressionValue(widest, operands.stream().allMatch(ExpressionValue::signed), (width, signed) -> {
            size.grow((width - 1L) * operands.size(), span);
            List<List<Proposition>> columns = operands.stream()
                    .map(operand -> operand.evaluator().bits(width, signed))
                    .toList();
            return IntStream.range(0, width)
                    .mapToObj(bit -> operation.apply(
                            columns.stream().map(column -> column.get(bit)).toList()))
                    .toList();
        });
    }

    /** Yosys writes a LUT as its table shifted right by its pins. */
    private ExpressionValue shift(String operator, ExpressionValue shifted, List<Proposition> amount) {
        return new ExpressionValue(shifted.width(), shifted.signed(), (width, signed) -> {
            List<Proposition> bits = shifted.evaluator().bits(width, signed);
            Proposition fill = signed && operator.equals(">>>") ? bits.get(width - 1) : Proposition.FALSE;
            for (int stage = 0; stage < amount.size(); stage++) {
                size.grow(width - 1L, span);
                long distance = (operator.startsWith(">") ? 1L : -1L) << Math.min(stage, Integer.SIZE);
                List<Proposition> next = new ArrayList<>();
                for (int bit = 0; bit < width; bit++) {
                    long from = bit + distance;
                    Proposition moved = from >= 0 && from < width ? bits.get((int) from) : fill;
                    next.add(Proposition.choice(amount.get(stage), moved, bits.get(bit)));
                }
                bits = next;
            }
            return bits;
        });
    }
}
