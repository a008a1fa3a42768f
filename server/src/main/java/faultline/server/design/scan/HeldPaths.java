package faultline.server.design.scan;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What each signal is once some inputs are held: a constant, or the same as one earlier signal or its inverse. That
 * follows a path through buffers, inverters and any gate that the held values open. A latch that is open, or that a clock opens,
 * counts as passing its data on, as a lock-up latch and that of a clock gate do. Only what is asked for is worked out.
 */
public final class HeldPaths {
    private static final int CONSTANT = -1;
    private static final int MOST_SOURCES = 8;

    private final Netlist netlist;
    private final Map<Integer, Boolean> held;
    private final BitSet latches;
    private final BitSet unknown;
    private final BitSet clockLogic;
    private final IntObjectHashMap<Source> sources = new IntObjectHashMap<>();

    /** A signal, or {@link #CONSTANT} for 0, and whether it is inverted. */
    public record Source(int signal, boolean inverted) {
        public boolean isConstant() {
            return signal == CONSTANT;
        }

        public boolean isConstant(boolean value) {
            return isConstant() && inverted == value;
        }
    }

    public HeldPaths(Netlist netlist, Map<Integer, Boolean> held) {
        this.netlist = netlist;
        this.held = Map.copyOf(held);
        latches = NetlistCone.latches(netlist);
        unknown = NetlistCone.unknowns(netlist);
        clockLogic = latches.isEmpty()
                ? latches
                : NetlistCone.fanIn(netlist, NetlistCone.clocks(netlist), (gate, pin) -> !latches.get(gate));
    }

    public Source of(int signal) {
        IntStack pending = IntStack.from(signal);
        while (!pending.isEmpty()) {
            int next = pending.peek();
            int size = pending.size();
            boolean isEnd = netlist.type(next).isSetByVector() || unknown.get(next);
            for (int pin = 0; !isEnd && !sources.containsKey(next) && pin < netlist.pinCount(next); pin++) {
                if (!sources.containsKey(netlist.pinSource(next, pin))) {
                    pending.push(netlist.pinSource(next, pin));
                }
            }
            if (pending.size() == size && !sources.containsKey(pending.pop())) {
                Boolean value = netlist.type(next) == GateType.INPUT ? held.get(next) : null;
                sources.put(
                        next,
                        value != null ? new Source(CONSTANT, value) : isEnd ? new Source(next, false) : through(next));
            }
        }
        return sources.get(signal);
    }

    /** Where a flip-flop's next value comes from. */
    public Source into(int flipFlop) {
        return of(netlist.pinSource(flipFlop, 0));
    }

    /** The latches that a signal passes on the way from its source, the last one first. */
    List<Integer> latchesBefore(int signal) {
        List<Integer> passed = new ArrayList<>();
        int source = of(signal).signal();
        for (int at = signal; at != source && source != CONSTANT; ) {
            int gate = at;
            if (latches.get(gate)) {
                passed.add(gate);
            }
            at = IntStream.range(latches.get(gate) ? 1 : 0, netlist.pinCount(gate))
                    .map(pin -> netlist.pinSource(gate, pin))
                    .filter(before -> of(before).signal() == source)
                    .boxed()
                    .max(Comparator.comparing(before -> netlist.level(before)))
                    .orElse(source);
        }
        return passed;
    }

    private boolean passes(int latch, Source enable) {
        int signal = netlist.pinSource(latch, 0);
        while (netlist.pinCount(signal) == 1 && !netlist.type(signal).isFlipFlop()) {
            signal = netlist.pinSource(signal, 0);
        }
        int source = enable.isConstant() ? signal : enable.signal;
        return enable.isConstant(true)
                || (clockLogic.get(source)
                        && (enable.isConstant() || netlist.type(source) == GateType.INPUT)
                        && !netlist.type(source).isFlipFlop());
    }

    private Source through(int gate) {
        List<Source> operands =
                GateFunction.operands(netlist, gate).stream().map(sources::get).toList();
        if (latches.get(gate)) {
            return passes(gate, operands.get(0)) ? operands.get(1) : new Source(gate, false);
        }
        List<Integer> free = operands.stream()
                .filter(source -> !source.isConstant())
                .map(Source::signal)
                .distinct()
                .toList();
        int count = free.size();
        if (count > MOST_SOURCES || (count > 1 && count == operands.size())) {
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
