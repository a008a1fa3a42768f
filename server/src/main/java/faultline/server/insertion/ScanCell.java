package faultline.server.insertion;

import com.google.common.collect.Collections2;
import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.logic.TruthTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A scan flip-flop that does what a plain one does while its scan enable is off.
 *
 * @param pins its name for each input and output of the plain cell
 */
record ScanCell(String type, Map<String, String> pins, ShiftPins shift) {

    /** Cells are compared by function, since pins' names may differ. */
    static Optional<ScanCell> match(CellModel plain, String type, CellModel scan) {
        CellModel.FlipFlop flipFlop = scan.flipFlop();
        if (flipFlop == null
                || flipFlop.scanEnable() == null
                || scan.inputs().size() != plain.inputs().size() + 2
                || !scan.supplyPins().equals(plain.supplyPins())) {
            return Optional.empty();
        }
        CellModel.PinLevel enable = flipFlop.scanEnable();
        return ShiftPins.of(scan).filter(shift -> shift.forced().size() == 1).flatMap(shift -> {
            List<Integer> functional = IntStream.range(0, scan.inputs().size())
                    .filter(pin ->
                            pin != enable.input() && !scan.inputs().get(pin).equals(shift.data()))
                    .boxed()
                    .toList();
            return Collections2.permutations(functional).stream()
                    .flatMap(order -> pinsIfEqual(plain, scan, order, enable).stream())
                    .findFirst()
                    .map(pins -> new ScanCell(type, pins, shift));
        });
    }

    /** {@code order} has the scan cell's input for each of the plain cell's. */
    private static Optional<Map<String, String>> pinsIfEqual(
            CellModel plain, CellModel scan, List<Integer> order, CellModel.PinLevel enable) {
        CellModel.FlipFlop before = Objects.requireNonNull(plain.flipFlop());
        CellModel.FlipFlop after = Objects.requireNonNull(scan.flipFlop());
        UnaryOperator<CellModel.PinLevel> moved =
                level -> new CellModel.PinLevel(order.get(level.input()), level.value());
        if (!moved.apply(before.clock()).equals(after.clock())
                || !before.resets().stream()
                        .map(moved)
                        .collect(Collectors.toSet())
                        .equals(Set.copyOf(after.resets()))) {
            return Optional.empty();
        }
        List<Integer> variables = IntStream.rangeClosed(0, scan.stateVariable())
                .mapToObj(pin -> pin == scan.stateVariable() ? plain.stateVariable() : order.indexOf(pin))
                .toList();
        BiPredicate<Proposition, Proposition> same = (old, fresh) -> TruthTable.of(FlatProposition.of(old), variables)
                .equals(CellFunction.of(scan, fresh).with(enable.input(), !enable.value()));
        Map<String, String> pins = new HashMap<>();
        for (int pin = 0; pin < order.size(); pin++) {
            pins.put(plain.inputs().get(pin), scan.inputs().get(order.get(pin)));
        }
        plain.outputs()
                .forEach((pin, function) -> scan.outputs().entrySet().stream()
                        .filter(output ->
                                !pins.containsValue(output.getKey()) && same.test(function, output.getValue()))
                        .findFirst()
                        .ifPresent(output -> pins.put(pin, output.getKey())));
        return Optional.of(pins)
                .filter(all ->
                        all.size() == order.size() + plain.outputs().size() && same.test(before.next(), after.next()));
    }
}
