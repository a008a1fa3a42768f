package faultline.grammar.logic;

import java.util.Collections;
import java.util.List;

/** A Boolean expression over numbered variables. Parts may be shared. The factories fold constants away. */
public sealed interface Proposition {
    Proposition FALSE = new Constant(false);
    Proposition TRUE = new Constant(true);

    record Constant(boolean value) implements Proposition {}

    record Variable(int index) implements Proposition {}

    record Operation(Operator operator, List<Proposition> operands) implements Proposition {}

    enum Operator {
        NOT,
        AND,
        OR,
        XOR,
        /** The second operand when the first is 1, else the third. */
        CHOICE
    }

    static Proposition of(boolean value) {
        return value ? TRUE : FALSE;
    }

    /** The expression that is 1 when the variable has this value. */
    static Proposition literal(int variable, boolean value) {
        return value ? new Variable(variable) : not(new Variable(variable));
    }

    static Proposition not(Proposition operand) {
        if (operand instanceof Constant constant) {
            return of(!constant.value());
        }
        return operand instanceof Operation inner && inner.operator() == Operator.NOT
                ? inner.operands().get(0)
                : new Operation(Operator.NOT, List.of(operand));
    }

    static Proposition and(List<Proposition> operands) {
        return operands.contains(FALSE) ? FALSE : join(Operator.AND, operands, TRUE);
    }

    static Proposition or(List<Proposition> operands) {
        return operands.contains(TRUE) ? TRUE : join(Operator.OR, operands, FALSE);
    }

    static Proposition xor(List<Proposition> operands) {
        Proposition sum = join(Operator.XOR, operands, FALSE);
        return Collections.frequency(operands, TRUE) % 2 == 1 ? not(sum) : sum;
    }

    static Proposition choice(Proposition select, Proposition high, Proposition low) {
        if (select instanceof Constant constant) {
            return constant.value() ? high : low;
        }
        return !(high instanceof Operation) && high.equals(low)
                ? high
                : new Operation(Operator.CHOICE, List.of(select, high, low));
    }

    private static Proposition join(Operator operator, List<Proposition> operands, Proposition neutral) {
        List<Proposition> rest = operands.stream()
                .filter(operand -> !(operand instanceof Constant))
                .toList();
        return rest.isEmpty() ? neutral : rest.size() == 1 ? rest.get(0) : new Operation(operator, rest);
    }
}
