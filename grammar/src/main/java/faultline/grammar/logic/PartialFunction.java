package faultline.grammar.logic;

import java.util.List;

/** A function that has the value of {@code data} only while {@code enable} is 1, as a tri-state driver or a latch does. */
public record PartialFunction(Proposition enable, Proposition data) {
    private record Part(Proposition whole, Proposition enable, Proposition data) {}

    /** The function has no value wherever its choices lead to the variable {@code gap}. */
    public static PartialFunction of(Proposition function, int gap) {
        Part part = FlatProposition.of(function)
                .fold(
                        value -> total(Proposition.of(value)),
                        variable -> variable == gap
                                ? new Part(new Proposition.Variable(gap), Proposition.FALSE, Proposition.FALSE)
                                : total(new Proposition.Variable(variable)),
                        PartialFunction::apply);
        return new PartialFunction(part.enable, part.data);
    }

    private static Part total(Proposition whole) {
        return new Part(whole, Proposition.TRUE, whole);
    }

    private static Part apply(Proposition.Operator operator, List<Part> operands) {
        Proposition whole = new Proposition.Operation(
                operator, operands.stream().map(Part::whole).toList());
        if (operator != Proposition.Operator.CHOICE) {
            return total(whole);
        }
        Proposition select = operands.get(0).whole;
        Part high = operands.get(1);
        Part low = operands.get(2);
        Proposition data = Proposition.FALSE.equals(high.enable)
                ? low.data
                : Proposition.FALSE.equals(low.enable) ? high.data : Proposition.choice(select, high.data, low.data);
        return new Part(whole, Proposition.choice(select, high.enable, low.enable), data);
    }

    public boolean isTotal() {
        return Proposition.TRUE.equals(enable);
    }
}
