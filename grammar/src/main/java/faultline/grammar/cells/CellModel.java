package faultline.grammar.cells;

import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a cell does. A variable is the index of an input. Those after the last are the flip-flops' states, then the latches'.
 * A bidirectional pin is both an input and an output.
 *
 * @param enables when each tri-state output is driven
 * @param buses the pins of each bus, from the left
 * @param supplyPins the level that each power, ground or well pin needs
 * @param passivePins may be connected, and mean nothing
 */
public record CellModel(
        List<String> inputs,
        Map<String, Proposition> outputs,
        Map<String, Proposition> enables,
        List<FlipFlop> flipFlops,
        List<Latch> latches,
        Map<String, List<String>> buses,
        Map<String, Boolean> supplyPins,
        Set<String> passivePins) {
    public CellModel(List<String> inputs, Map<String, Proposition> outputs, @Nullable FlipFlop flipFlop) {
        this(inputs, outputs, Map.of(), Stream.ofNullable(flipFlop).toList(), List.of(), Map.of(), Map.of(), Set.of());
    }

    public record PinLevel(int input, boolean value) {}

    /**
     * A bit that a cell stores on a clock's edge.
     *
     * @param next the state after a clock pulse, with the effect of the resets
     * @param clock the level that the capturing edge goes to
     * @param resets the level at which each asynchronous set or reset is idle
     * @param scanEnable the level that shifts
     * @param secondClock the slave's clock, where that is not simply the inverse of the master's
     */
    public record FlipFlop(
            Proposition next,
            PinLevel clock,
            List<PinLevel> resets,
            @Nullable PinLevel scanEnable,
            @Nullable PinLevel secondClock) {
        public FlipFlop(Proposition next, PinLevel clock, List<PinLevel> resets, @Nullable PinLevel scanEnable) {
            this(next, clock, resets, scanEnable, null);
        }
    }

    /** A bit that follows {@code data} while {@code enable} is 1. */
    public record Latch(Proposition enable, Proposition data, boolean isClockGate) {
        /** With an asynchronous set or reset that wins over all that the latch has so far. */
        Latch forced(Proposition active, boolean value) {
            return new Latch(
                    Proposition.or(List.of(active, enable)),
                    Proposition.choice(active, Proposition.of(value), data),
                    isClockGate);
        }
    }

    /** The flip-flop of a cell that has exactly one. */
    public @Nullable FlipFlop flipFlop() {
        return flipFlops.size() == 1 ? flipFlops.get(0) : null;
    }

    /** The variable of the first state. */
    public int stateVariable() {
        return inputs.size();
    }

    /** One flip-flop of several as a cell of its own, with the outputs that show no other. It reads the others at their outputs. */
    public CellModel bit(int flipFlop) {
        if (flipFlops.size() == 1 && latches.isEmpty()) {
            return this;
        }
        int own = stateVariable() + flipFlop;
        List<String> pins = new ArrayList<>(inputs);
        for (int bit = 0; bit < flipFlops.size() + latches.size(); bit++) {
            Proposition state = new Proposition.Variable(stateVariable() + bit);
            pins.add(outputs.keySet().stream()
                    .filter(pin -> state.equals(outputs.get(pin)))
                    .findFirst()
                    .orElse("IQ" + bit));
        }
        IntFunction<Proposition> renumbered =
                variable -> new Proposition.Variable(variable == own ? pins.size() : variable);
        Map<String, Proposition> shown = new LinkedHashMap<>();
        outputs.forEach((pin, function) -> {
            FlatProposition outline = FlatProposition.of(function);
            if (outline.variables().stream()
                    .filter(variable -> variable >= stateVariable())
                    .toList()
                    .equals(List.of(own))) {
                shown.put(pin, outline.with(renumbered));
            }
        });
        FlipFlop old = flipFlops.get(flipFlop);
        FlipFlop only = new FlipFlop(
                FlatProposition.of(old.next).with(renumbered), old.clock, old.resets, old.scanEnable, old.secondClock);
        return new CellModel(pins, shown, Map.of(), List.of(only), List.of(), buses, supplyPins, passivePins);
    }

    public boolean hasPin(String pin) {
        return supplyPins.containsKey(pin)
                || inputs.contains(pin)
                || outputs.containsKey(pin)
                || buses.containsKey(pin)
                || passivePins.contains(pin);
    }
}
