package faultline.server.schematic;

import faultline.grammar.netlist.Netlist;
import java.util.List;
import java.util.OptionalInt;

/**
 * Which part of a netlist to draw.
 *
 * @param signal the signal that the picture is about; without one the scope is the whole circuit
 * @param gateLimit where the picture is cut off, before expansions
 */
public record View(OptionalInt signal, Scope scope, int gateLimit, List<Expansion> expansions) {
    public static final int DEFAULT_GATE_LIMIT = 200;

    /** No picture has more gates, expansions included. */
    public static final int MOST_GATES = 1000;

    public enum Scope {
        FAN_IN,
        FAN_OUT,
        CIRCUIT,
        /** Only the faults or the suspects, and a path from each to an output. */
        MARKS
    }

    /** Draws more of what feeds a signal or, if {@code forward}, of what it feeds. */
    public record Expansion(int signal, boolean forward) {}

    public static View circuit(int gateLimit) {
        return new View(OptionalInt.empty(), Scope.CIRCUIT, gateLimit, List.of());
    }

    /** The signal's fan-in cone. Nothing feeds an input, so that gets its fan-out cone. */
    public static View cone(Netlist netlist, int signal, int gateLimit) {
        Scope scope = netlist.pinCount(signal) == 0 ? Scope.FAN_OUT : Scope.FAN_IN;
        return new View(OptionalInt.of(signal), scope, gateLimit, List.of());
    }

    public View expandedBy(List<Expansion> more) {
        return new View(signal, scope, gateLimit, more);
    }
}
