package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.TruthTable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** How a flip-flop cell is made to shift: it captures its {@code data} pin while the {@code forced} pins have their levels. */
record ShiftPins(String data, Map<String, Boolean> forced) {

    /** A scan cell shifts through its scan input, any other through its data pin with the fewest pins forced. */
    static Optional<ShiftPins> of(CellModel cell) {
        if (!CellFunction.isSmall(cell)
                || !cell.enables().isEmpty()
                || Objects.requireNonNull(cell.flipFlop()).secondClock() != null) {
            return Optional.empty();
        }
        CellModel.PinLevel enable = Objects.requireNonNull(cell.flipFlop()).scanEnable();
        Deque<Map<Integer, Boolean>> trials = new ArrayDeque<>();
        trials.add(enable == null ? Map.of() : Map.of(enable.input(), enable.value()));
        TruthTable captured = CellFunction.captured(cell);
        while (!trials.isEmpty()) {
            Map<Integer, Boolean> forced = trials.remove();
            TruthTable next = captured;
            Map<String, Boolean> byName = new TreeMap<>();
            for (Map.Entry<Integer, Boolean> pin : forced.entrySet()) {
                next = next.with(pin.getKey(), pin.getValue());
                byName.put(cell.inputs().get(pin.getKey()), pin.getValue());
            }
            int data = CellFunction.literal(next).map(CellModel.PinLevel::input).orElse(cell.stateVariable());
            if (data != cell.stateVariable()) {
                return Optional.of(new ShiftPins(cell.inputs().get(data), byName));
            }
            for (int pin = cell.inputs().size() - 1; pin >= 0; pin--) {
                for (boolean level : next.dependsOn(pin) ? List.of(true, false) : List.<Boolean>of()) {
                    Map<Integer, Boolean> more = new HashMap<>(forced);
                    more.put(pin, level);
                    trials.add(more);
                }
            }
        }
        return Optional.empty();
    }
}
