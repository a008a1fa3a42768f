package faultline.server.design.scan;

import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What each signal is once some inputs are held: a constant, or the same as one earlier signal or its inverse. That
 * follows a path through buffers, inverters and any gate that the held values open.
 */
final class HeldPaths {
    private static final int CONSTANT = -1;
    private static final int MOST_SOURCES = 8;

    private final Netlist netlist;
    private final Source[] sources;

    /** A signal, or {@link #CONSTANT} for 0, and whether it is inverted. */
    record Source(int signal, boolean inverted) {
        boolean isConstant() {
            return signal == CONSTANT;
        }
    }

    HeldPaths(Netlist netlist, Map<Integer, Boolean> held) {
        this.netlist = netlist;
        sources = new Source[netlist.signalCount()];
        for (int position = 0; position < sources.length; position++) {
            int signal = netlist.inOrder(position);
            GateType type = netlist.definition(signal).type();
            Boolean value = type == GateType.INPUT ? held.get(signal) : null;
            sources[signal] = value != null
                    ? new Source(CONSTANT, value)
                    : type.isSetByVector() ? new Source(signal, false) : through(signal);
        }
    }

    Source of(int signal) {
        return sources[signal];
    }

    /** Where a flip-flop's next value comes from. */
    Source into(int flipFlop) {
        return sources[netlist.pinSource(flipFlop, 0)];
    }

    private Source through(int gate) {
        List<Source> operands =
                GateFunction.operands(netlist, gate).stream().map(this::of).toList();
        List<Integer> free = operands.stream()
                .filter(source -> !source.isConstant())
                .map(Source::signal)
                .distinct()
                .toList();
        int count = free.size();
        if (count > MOST_SOURCES) {
            return new Source(gate, false);
        }
        List<TruthTable> columns = new ArrayList<>();
        for (Source operand : operands) {
            TruthTable plain = operand.isConstant()
                    ? TruthTable.constant(count, false)
                    : TruthTable.ofPin(count, free.indexOf(operand.signal));
            columns.add(operand.inverted ? plain.not() : plain);
        }
        Definition definition = netlist.definition(gate);
        TruthTable output = GateFunction.apply(definition.type(), definition.table(), count, columns);
        int[] matter = IntStream.range(0, count).filter(output::dependsOn).toArray();
        return matter.length > 1
                ? new Source(gate, false)
                : new Source(
                        matter.length == 0 ? CONSTANT : free.get(matter[0]),
                        output.rows().testBit(0));
    }
}
