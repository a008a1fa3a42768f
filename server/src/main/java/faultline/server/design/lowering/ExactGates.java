package faultline.server.design.lowering;

import com.google.common.primitives.Ints;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Logic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds multiplexers and tables from internal gates so that, in 0, 1 and X, they are unknown exactly when the netlist's are. */
record ExactGates(CircuitBuilder builder) {
    /** A gate of the netlist, over nodes that no other gate reads. */
    int gate(Netlist netlist, int signal, int[] pins) {
        Optional<Proposition> written = netlist.written(signal);
        if (written.isPresent()) {
            return FlatProposition.of(written.get()).fold(this::constant, pin -> pins[pin], this::apply);
        } else if (netlist.type(signal) == GateType.MUX) {
            return netlist.isMuxLowFirst() ? choice(pins[0], pins[2], pins[1]) : choice(pins[0], pins[1], pins[2]);
        }
        return table(new TruthTable(pins.length, netlist.definition(signal).table()), pins, 0, new HashMap<>());
    }

    /** While the select is unknown, it is the value on which both agree. */
    int choice(int select, int high, int low) {
        return or(and(select, high), and(low, or(not(select), high)));
    }

    int and(int... nodes) {
        return builder.internalGate(Logic.AND, nodes);
    }

    int or(int... nodes) {
        return builder.internalGate(Logic.OR, nodes);
    }

    int not(int node) {
        return builder.internalGate(Logic.NAND, node);
    }

    /** The node that is 1 where this one has the value. */
    int is(int node, boolean value) {
        return value ? node : not(node);
    }

    private int constant(boolean value) {
        return builder.internalGate(value ? Logic.AND : Logic.NAND);
    }

    private int apply(Proposition.Operator operator, List<Integer> operands) {
        int[] nodes = Ints.toArray(operands);
        return switch (operator) {
            case NOT -> not(nodes[0]);
            case AND -> and(nodes);
            case OR -> or(nodes);
            case XOR -> builder.internalGate(Logic.XOR, nodes);
            case CHOICE -> choice(nodes[0], nodes[1], nodes[2]);
        };
    }

    /** Recurses once for each pin. */
    private int table(TruthTable function, int[] pins, int pin, Map<TruthTable, Integer> built) {
        Integer node = built.get(function);
        if (node == null) {
            node = function.isAlways(false) || function.isAlways(true)
                    ? constant(function.isAlways(true))
                    : function.dependsOn(pin)
                            ? split(function, pins, pin, built)
                            : table(function, pins, pin + 1, built);
            built.put(function, node);
        }
        return node;
    }

    private int split(TruthTable function, int[] pins, int pin, Map<TruthTable, Integer> built) {
        for (boolean rises : new boolean[] {true, false}) {
            TruthTable more = function.with(pin, rises);
            TruthTable less = function.with(pin, !rises);
            if (more.or(less).equals(more)) {
                int literal = is(pins[pin], rises);
                int raised = more.isAlways(true) ? literal : and(literal, table(more, pins, pin + 1, built));
                return less.isAlways(false) ? raised : or(raised, table(less, pins, pin + 1, built));
            }
        }
        TruthTable low = function.with(pin, false);
        return low.not().equals(function.with(pin, true))
                ? builder.internalGate(Logic.XOR, pins[pin], table(low, pins, pin + 1, built))
                : choice(
                        pins[pin],
                        table(function.with(pin, true), pins, pin + 1, built),
                        table(low, pins, pin + 1, built));
    }
}
