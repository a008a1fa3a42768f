package faultline.grammar.verilog;

import faultline.grammar.logic.Proposition;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An expression whose bits are not yet worked out, as they depend on the width of its context.
 *
 * @param width the width that it has by itself
 */
record ExpressionValue(int width, boolean signed, Evaluator evaluator) {
    interface Evaluator {
        /** The bits from the right, in a context at least as wide as the value. */
        List<Proposition> bits(int width, boolean signed);
    }

    /** A value that its context only extends. */
    static ExpressionValue of(List<Proposition> bits, boolean isSigned) {
        return new ExpressionValue(bits.size(), isSigned, (width, signed) -> {
            Proposition fill = signed ? bits.get(bits.size() - 1) : Proposition.FALSE;
            return width == bits.size()
                    ? bits
                    : IntStream.range(0, width)
                            .mapToObj(bit -> bit < bits.size() ? bits.get(bit) : fill)
                            .toList();
        });
    }

    List<Proposition> bits() {
        return evaluator.bits(width, signed);
    }

    /** The bits that an assignment to a target of this width takes. */
    List<Proposition> bits(int targetWidth) {
        return evaluator.bits(Math.max(width, targetWidth), signed).subList(0, targetWidth);
    }

    boolean isConstant() {
        return bits().stream().allMatch(Proposition.Constant.class::isInstance);
    }

    Proposition isTrue() {
        return Proposition.or(bits());
    }
}
