package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Span;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A flip-flop that can join a chain.
 *
 * @param owner its cell, or for a register the copy of the module around it
 * @param resets in the order of the flip-flop's
 */
record ScannedBit(Hardware.FlipFlop flipFlop, @Nullable Instance owner, ControlPin clock, List<ControlPin> resets) {

    static ScannedBit of(Netlist netlist, Hardware.FlipFlop flipFlop) {
        Instance owner = netlist.hardware().orElseThrow().written().owners().get(flipFlop.signal());
        if (flipFlop.storage() instanceof Hardware.Storage.Cell storage) {
            CellModel.FlipFlop model = Objects.requireNonNull(storage.cell().flipFlop());
            Function<CellModel.PinLevel, ControlPin> pin = level -> new ControlPin.OfCell(
                    Objects.requireNonNull(owner), storage.cell().inputs().get(level.input()));
            return new ScannedBit(
                    flipFlop,
                    owner,
                    pin.apply(model.clock()),
                    model.resets().stream().map(pin).toList());
        }
        Span block = netlist.definition(netlist.signal(flipFlop.signal())).span();
        Function<Hardware.Level, ControlPin> edge = level -> new ControlPin.OfBlock(owner, block, level.signal());
        return new ScannedBit(
                flipFlop,
                owner,
                edge.apply(Objects.requireNonNull(flipFlop.clock())),
                flipFlop.resets().stream().map(edge).toList());
    }

    /** Its clock signal, and the level that the capturing edge goes to. */
    Hardware.Level edge() {
        return Objects.requireNonNull(flipFlop.clock());
    }
}
