package faultline.server.design.signoff;

import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pins that only carry clocks, asynchronous resets and scan enables to flip-flops. No transition is counted on them. */
public final class ControlPins {
    private final Netlist netlist;
    private final Map<String, Set<Integer>> controlsOfCell = new HashMap<>();
    private final BitSet onlyControls = new BitSet();

    public ControlPins(Netlist netlist) {
        this.netlist = netlist;
        BitSet clocks = new BitSet();
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            Stream.concat(flipFlop.resets().stream(), Stream.ofNullable(flipFlop.scanEnable()))
                    .forEach(level -> controlsOfCell
                            .computeIfAbsent(cellOf(netlist.signal(flipFlop.signal())), cell -> new HashSet<>())
                            .add(netlist.signal(level.signal())));
            Stream.ofNullable(flipFlop.clock())
                    .mapToInt(level -> netlist.signal(level.signal()))
                    .filter(clock -> clock != Netlist.NO_SIGNAL)
                    .forEach(clocks::set);
        }
        for (int position = netlist.signalCount() - 1; position >= 0; position--) {
            int signal = netlist.inOrder(position);
            boolean isUsed = netlist.loadCount(signal) > 0 || clocks.get(signal) || netlist.isClockOnly(signal);
            onlyControls.set(
                    signal,
                    isUsed
                            && IntStream.range(0, netlist.loadCount(signal))
                                    .allMatch(load -> isControl(signal, netlist.load(signal, load))));
        }
    }

    public boolean has(NetlistPin pin) {
        if (pin.load() != null) {
            return isControl(pin.signal(), pin.load());
        }
        return pin.site() == null ? !pin.clocked().isEmpty() : onlyControls.get(pin.signal());
    }

    private boolean isControl(int signal, Load load) {
        return load instanceof Load.Pin pin
                && !netlist.type(pin.gate()).isFlipFlop()
                && (onlyControls.get(pin.gate())
                        || (netlist.isInternal(pin.gate())
                                && controlsOfCell
                                        .getOrDefault(cellOf(pin.gate()), Set.of())
                                        .contains(signal)));
    }

    private String cellOf(int gate) {
        Cell cell = netlist.definition(gate).cell();
        return cell == null ? netlist.name(gate) : cell.instance();
    }
}
