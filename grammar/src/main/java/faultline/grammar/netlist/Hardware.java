package faultline.grammar.netlist;

import faultline.grammar.cells.CellModel;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What Verilog and BLIF say about a design beyond its gates, and a tester or a simulator needs to know.
 *
 * @param ports of the top module; the bits of its inputs and outputs are the netlist's, in order
 * @param supplies the level of each bit of a port that powers the cells
 * @param floatingOutputs the outputs that nothing drives, or only an x or a z
 * @param aliases the signal that each other name of a net means
 */
public record Hardware(
        String top,
        List<Port> ports,
        Map<String, Boolean> supplies,
        List<String> floatingOutputs,
        List<FlipFlop> flipFlops,
        SpecialLogic special,
        Map<String, String> aliases,
        DesignText written) {
    public enum Direction {
        INPUT,
        OUTPUT,
        INOUT
    }

    /**
     * An added input is a clock that the source of a conversion left unsaid. It is no bit of a vector, and nor is an inout
     * that is not {@linkplain SpecialLogic.Bidirectional bidirectional}.
     *
     * @param bits their names, from the left
     */
    public record Port(String name, Direction direction, List<String> bits, boolean isAdded) {}

    /** A name in a module, with an index for one member of a bus or of an array of instances. */
    public record Name(String text, OptionalInt index) {
        public Name(String text) {
            this(text, OptionalInt.empty());
        }

        @Override
        public String toString() {
            return index.isPresent() ? text + "[" + index.getAsInt() + "]" : text;
        }
    }

    public record Level(String signal, boolean value) {}

    /**
     * The control pins of the flip-flop that defines {@code signal}.
     *
     * @param clock the level that the capturing edge goes to
     * @param resets the level at which each asynchronous set or reset is idle
     * @param scanEnable the level that shifts
     * @param secondClock the slave's clock, where that is not simply the inverse of the master's
     */
    public record FlipFlop(
            String signal,
            @Nullable Level clock,
            List<Level> resets,
            @Nullable Level scanEnable,
            Storage storage,
            @Nullable Level secondClock) {
        public FlipFlop(
                String signal, @Nullable Level clock, List<Level> resets, @Nullable Level scanEnable, Storage storage) {
            this(signal, clock, resets, scanEnable, storage, null);
        }
    }

    /** Where a simulator finds a flip-flop, by its path of names from the top module. */
    public sealed interface Storage {
        /** {@code clock} is the path of its clock in its own module; empty if it has none. */
        record Register(List<Name> path, List<Name> clock) implements Storage {}

        record Cell(List<Name> path, CellModel cell) implements Storage {}
    }
}
