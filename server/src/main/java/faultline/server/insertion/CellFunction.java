package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.logic.TruthTable;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Truth tables of a cell, over its inputs and then its state. */
final class CellFunction {
    /** No cell that scan insertion uses or replaces has more. */
    static final int MOST_INPUTS = 8;

    private CellFunction() {}

    static TruthTable of(CellModel cell, Proposition function) {
        return TruthTable.of(
                FlatProposition.of(function),
                IntStream.rangeClosed(0, cell.stateVariable()).boxed().toList());
    }

    static TruthTable pin(CellModel cell, int variable) {
        return TruthTable.ofPin(cell.stateVariable() + 1, variable);
    }

    /** What a flip-flop captures while its resets are idle. */
    static TruthTable captured(CellModel cell) {
        CellModel.FlipFlop flipFlop = Objects.requireNonNull(cell.flipFlop());
        TruthTable next = of(cell, flipFlop.next());
        for (CellModel.PinLevel reset : flipFlop.resets()) {
            next = next.with(reset.input(), reset.value());
        }
        return next;
    }

    /** The one variable that a function passes on, inverted or not. */
    static OptionalInt passed(TruthTable function) {
        int[] matter =
                IntStream.range(0, function.pins()).filter(function::dependsOn).toArray();
        return matter.length == 1 ? OptionalInt.of(matter[0]) : OptionalInt.empty();
    }
}
