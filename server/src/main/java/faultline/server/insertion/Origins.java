package faultline.server.insertion;

import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows signals back through buffers and inverters. */
final class Origins {
    private final Netlist netlist;
    private final Set<Integer> unknown;

    record Origin(int signal, boolean isInverted) {
        Origin invertedIf(boolean inverts) {
            return new Origin(signal, isInverted != inverts);
        }
    }

    Origins(Netlist netlist) {
        this.netlist = netlist;
        unknown = netlist.special().unknowns().stream()
                .map(source -> netlist.signal(source.signal()))
                .collect(Collectors.toSet());
    }

    Origin of(int signal) {
        Origin origin = new Origin(signal, false);
        while (netlist.pinCount(origin.signal) == 1
                && !netlist.type(origin.signal).isFlipFlop()) {
            TruthTable table = table(origin.signal);
            if (!table.dependsOn(0)) {
                break;
            }
            origin = new Origin(
                    netlist.pinSource(origin.signal, 0),
                    origin.isInverted != table.rows().testBit(0));
        }
        return origin;
    }

    /** Of what is on an input of a cell, unless that is open. */
    Optional<Origin> at(Instance cell, int input) {
        return Optional.ofNullable(cell.nets()
                        .get(Objects.requireNonNull(cell.cell()).inputs().get(input)))
                .map(netlist::signal)
                .map(this::of);
    }

    /** The cell that defines a signal, if a cell does. */
    @Nullable
    Instance driver(int signal) {
        Instance owner = netlist.hardware().orElseThrow().written().owners().get(netlist.name(signal));
        return owner == null || owner.cell() == null ? null : owner;
    }

    boolean isOpenOrTied(Instance cell, String pin, boolean level) {
        String signal = cell.nets().get(pin);
        return signal == null || isTied(netlist.signal(signal), level);
    }

    /** Whether a tester drives it. */
    boolean isInput(Origin origin) {
        return netlist.type(origin.signal) == GateType.INPUT
                && !netlist.supplies().containsKey(origin.signal);
    }

    boolean isTied(int signal, boolean level) {
        Origin origin = of(signal);
        GateType type = netlist.type(origin.signal);
        Boolean value = type.isConstant()
                ? Boolean.valueOf(type == GateType.VDD)
                : netlist.supplies().get(origin.signal);
        return value != null && !unknown.contains(origin.signal) && value == (level != origin.isInverted);
    }

    private TruthTable table(int gate) {
        return GateFunction.of(netlist.type(gate), netlist.definition(gate).table(), netlist.pinCount(gate));
    }
}
