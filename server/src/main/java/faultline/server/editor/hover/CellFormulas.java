package faultline.server.editor.hover;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.Proposition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a cell computes and stores, in Verilog's operators. */
final class CellFormulas {
    private CellFormulas() {}

    /** A line for each output and each stored bit. */
    static List<String> lines(CellModel cell) {
        List<String> names = new ArrayList<>(cell.inputs());
        int states = cell.flipFlops().size() + cell.latches().size();
        IntStream.range(0, states).forEach(state -> names.add(states == 1 ? "state" : "state" + state));
        List<String> lines = new ArrayList<>();
        int state = cell.stateVariable();
        for (CellModel.FlipFlop bit : cell.flipFlops()) {
            lines.add("@(" + (bit.clock().value() ? "posedge " : "negedge ")
                    + names.get(bit.clock().input()) + ") " + names.get(state++) + " <= " + text(bit.next(), names));
        }
        for (CellModel.Latch latch : cell.latches()) {
            lines.add("if (" + text(latch.enable(), names) + ") " + names.get(state++) + " = "
                    + text(latch.data(), names));
        }
        cell.outputs().forEach((pin, function) -> {
            Proposition enable = cell.enables().get(pin);
            lines.add(pin + " = "
                    + (enable == null
                            ? text(function, names)
                            : operand(enable, names) + " ? " + operand(function, names) + " : z"));
        });
        return lines;
    }

    private static String text(Proposition function, List<String> names) {
        if (function instanceof Proposition.Constant constant) {
            return constant.value() ? "1" : "0";
        } else if (function instanceof Proposition.Variable variable) {
            return names.get(variable.index());
        }
        Proposition.Operation operation = (Proposition.Operation) function;
        List<String> operands = operation.operands().stream()
                .map(operand -> operand(operand, names))
                .toList();
        return switch (operation.operator()) {
            case NOT -> "~" + operands.get(0);
            case AND -> String.join(" & ", operands);
            case OR -> String.join(" | ", operands);
            case XOR -> String.join(" ^ ", operands);
            case CHOICE -> operands.get(0) + " ? " + operands.get(1) + " : " + operands.get(2);
        };
    }

    private static String operand(Proposition function, List<String> names) {
        boolean isCompound =
                function instanceof Proposition.Operation operation && operation.operator() != Proposition.Operator.NOT;
        return isCompound ? "(" + text(function, names) + ")" : text(function, names);
    }
}
