package faultline.grammar.cells;

import faultline.grammar.logic.Proposition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a cell does. A variable is the index of an input, and the one after the last is the flip-flop's state.
 *
 * @param supplyPins the level that each power, ground or well pin needs
 * @param passivePins may be connected, and mean nothing
 */
public record CellModel(
        List<String> inputs,
        Map<String, Proposition> outputs,
        @Nullable FlipFlop flipFlop,
        Map<String, Boolean> supplyPins,
        Set<String> passivePins) {

    public CellModel(List<String> inputs, Map<String, Proposition> outputs, @Nullable FlipFlop flipFlop) {
        this(inputs, outputs, flipFlop, Map.of(), Set.of());
    }

    public record PinLevel(int input, boolean value) {}

    /**
     * The one bit that a cell stores.
     *
     * @param next the state after a clock pulse, with the effect of the resets
     * @param clock the level that the capturing edge goes to
     * @param resets the level at which each asynchronous set or reset is idle
     * @param scanEnable the level that shifts
     */
    public record FlipFlop(
            Proposition next,
            PinLevel clock,
            List<PinLevel> resets,
            @Nullable PinLevel scanEnable) {}

    public int stateVariable() {
        return inputs.size();
    }

    public boolean hasPin(String pin) {
        return supplyPins.containsKey(pin)
                || inputs.contains(pin)
                || outputs.containsKey(pin)
                || passivePins.contains(pin);
    }
}
