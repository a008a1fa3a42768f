package faultline.grammar.verilog;

import faultline.grammar.cells.CellModel;
import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.ModuleItem.NetLevel;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware.Direction;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Recognises a flip-flop that is drawn in transistors, as in the Verilog of ISCAS'89: two switches in a row that open on
 * opposite levels of one clock, each charging a {@code trireg}, with nothing but buffers and inverters around them.
 */
final class MasterSlave {
    private static final int MOST_GATES = 32;

    /** For each net, the net that it copies and whether it does so without inverting. */
    private final Map<Integer, NetLevel> copies = new HashMap<>();

    /** A pass transistor or a tri-state buffer. The levels are those that drive its output to 1. */
    record Switch(int output, NetLevel data, NetLevel control) {}

    private MasterSlave() {}

    /** The module as a cell, if it is such a flip-flop and no more. */
    static Optional<CellModel> of(Subcircuit block, List<Switch> switches) {
        MasterSlave module = new MasterSlave();
        boolean isPlain = switches.size() == 2
                && block.elements().size() <= MOST_GATES
                && block.elements().stream().allMatch(module::add)
                && switches.stream().noneMatch(one -> module.copies.containsKey(one.output))
                && block.ports().stream().allMatch(port -> port.bus().width() == 1);
        return isPlain
                ? module.model(block, switches.get(0), switches.get(1))
                        .or(() -> module.model(block, switches.get(1), switches.get(0)))
                : Optional.empty();
    }

    private boolean add(ModuleItem element) {
        if (element instanceof ModuleItem.Alias alias) {
            return copies.put(alias.target(), new NetLevel(alias.source(), true)) == null;
        } else if (element instanceof ModuleItem.Gate gate
                && gate.gates().inputs().size() == 1) {
            GateNetwork gates = gate.gates();
            GateType type = gates.steps().get(0).type();
            return (type == GateType.BUF || type == GateType.NOT)
                    && copies.put(gate.output(), new NetLevel(gates.inputs().get(0), type == GateType.BUF)) == null;
        }
        return false;
    }

    private Optional<CellModel> model(Subcircuit block, Switch master, Switch slave) {
        List<Subcircuit.Port> inputs = block.ports().stream()
                .filter(port -> port.direction() == Direction.INPUT)
                .toList();
        List<Integer> inputNets =
                inputs.stream().map(port -> port.bus().first()).toList();
        NetLevel data = source(master.data);
        NetLevel between = source(slave.data);
        NetLevel clock = source(slave.control);
        if (between.net() != master.output
                || !source(master.control).equals(new NetLevel(clock.net(), !clock.value()))
                || !inputNets.containsAll(List.of(data.net(), clock.net()))) {
            return Optional.empty();
        }
        Map<String, Proposition> outputs = new LinkedHashMap<>();
        for (Subcircuit.Port port : block.ports()) {
            NetLevel shown = source(new NetLevel(port.bus().first(), true));
            if (port.direction() == Direction.OUTPUT && shown.net() == slave.output) {
                outputs.put(
                        port.name(),
                        Proposition.literal(inputs.size(), shown.value() == (between.value() == data.value())));
            } else if (port.direction() != Direction.INPUT) {
                return Optional.empty();
            }
        }
        CellModel.FlipFlop flipFlop = new CellModel.FlipFlop(
                new Proposition.Variable(inputNets.indexOf(data.net())),
                new CellModel.PinLevel(inputNets.indexOf(clock.net()), clock.value()),
                List.of(),
                null);
        return Optional.of(
                new CellModel(inputs.stream().map(Subcircuit.Port::name).toList(), outputs, flipFlop));
    }

    /** The level at the start of a row of buffers and inverters that gives this one at its end. */
    private NetLevel source(NetLevel end) {
        NetLevel at = end;
        for (int step = 0; step < copies.size(); step++) {
            NetLevel copied = copies.getOrDefault(at.net(), new NetLevel(at.net(), true));
            at = new NetLevel(copied.net(), copied.value() == at.value());
        }
        return at;
    }
}
