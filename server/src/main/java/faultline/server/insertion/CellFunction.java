package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.logic.TruthTable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Truth tables of a cell, over its inputs and then its state. */
final class CellFunction {
    /** No cell that scan insertion uses or replaces has more. */
    private static final int MOST_INPUTS = 8;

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

    /** The one variable that decides a function, and its level that makes that 1. */
    static Optional<CellModel.PinLevel> literal(TruthTable function) {
        int[] matter =
                IntStream.range(0, function.pins()).filter(function::dependsOn).toArray();
        return matter.length == 1
                ? Optional.of(new CellModel.PinLevel(matter[0], !function.rows().testBit(0)))
                : Optional.empty();
    }

    /** The levels of single inputs that are enough to give a function this value. */
    static List<CellModel.PinLevel> pinsForcing(TruthTable function, boolean value) {
        return IntStream.range(0, function.pins() - 1)
                .filter(function::dependsOn)
                .boxed()
                .flatMap(pin -> Stream.of(true, false)
                        .filter(level -> function.with(pin, level).isAlways(value))
                        .map(level -> new CellModel.PinLevel(pin, level)))
                .toList();
    }

    /** Whether it has few inputs and one stored bit at most, as the tables here need. */
    static boolean isSmall(CellModel cell) {
        return cell.inputs().size() <= MOST_INPUTS
                && cell.flipFlops().size() + cell.latches().size() <= 1;
    }

    /** Whether it has one output, which is always driven and depends on the inputs alone. */
    static boolean isGate(CellModel cell) {
        return cell.flipFlops().isEmpty()
                && cell.latches().isEmpty()
                && cell.enables().isEmpty()
                && cell.outputs().size() == 1;
    }

    static Optional<CellModel.Latch> onlyLatch(CellModel cell) {
        return cell.latches().stream().filter(latch -> isSmall(cell)).findFirst();
    }

    /** Whether an output shows the stored bit itself. */
    static boolean showsState(CellModel cell, String output) {
        return of(cell, Objects.requireNonNull(cell.outputs().get(output))).equals(pin(cell, cell.stateVariable()));
    }
}
