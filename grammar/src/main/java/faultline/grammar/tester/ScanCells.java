package faultline.grammar.tester;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What other tools and a layout call the flip-flops. */
public final class ScanCells {
    private ScanCells() {}

    /** In the netlist's order: the path of a cell's instance, or else the flip-flop's own name. */
    public static List<String> names(Netlist netlist) {
        Map<String, String> instances = new HashMap<>();
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            if (flipFlop.storage() instanceof Hardware.Storage.Cell cell) {
                instances.put(
                        flipFlop.signal(),
                        cell.path().stream().map(Hardware.Name::toString).collect(Collectors.joining("/")));
            }
        }
        Ports ports = netlist.ports();
        return IntStream.range(ports.inputCount(), ports.vectorWidth())
                .map(ports::vectorSignal)
                .mapToObj(signal -> instances.getOrDefault(netlist.name(signal), netlist.originalName(signal)))
                .toList();
    }
}
