package faultline.grammar.netlist;

import faultline.grammar.cells.CellModel;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What Verilog and BLIF say about a design beyond its gates, and a tester or a simulator needs to know.
 *
 * @param ports of the top module; their bits, from the left, are the netlist's inputs and outputs in order
 * @param aliases the signal that each other name of a net means
 */
public record Hardware(String top, List<Port> ports, List<FlipFlop> flipFlops, Map<String, String> aliases) {
    /** An added input is a clock that the source of a conversion left unsaid. It is no bit of a vector. */
    public record Port(String name, boolean isInput, int width, boolean isAdded) {}

    public record Level(String signal, boolean value) {}

    /**
     * The control pins of the flip-flop that defines {@code signal}.
     *
     * @param clock the level that the capturing edge goes to
     * @param resets the level at which each asynchronous set or reset is idle
     * @param scanEnable the level that shifts
     */
    public record FlipFlop(
            String signal,
            @Nullable Level clock,
            List<Level> resets,
            @Nullable Level scanEnable,
            Storage storage) {}

    /** Where a simulator finds a flip-flop, by its path of names from the top module. */
    public sealed interface Storage {
        record Register(List<String> path, OptionalInt bit) implements Storage {}

        record Instance(List<String> path, CellModel cell) implements Storage {}
    }
}
