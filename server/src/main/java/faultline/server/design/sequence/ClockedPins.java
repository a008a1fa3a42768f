package faultline.server.design.sequence;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.server.design.lowering.StorageElements;
import faultline.server.design.scan.Clocks;
import faultline.server.design.scan.NetlistCone;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The inputs of a design as a sequence drives them, by their bits. After the last comes the clock that a netlist may not show. */
final class ClockedPins {
    final Netlist netlist;
    final StorageElements storage;
    final List<StorageElements.Edge> edges;
    final int count;

    /** The idle level of each clock. */
    final Map<Integer, Boolean> clocks = new TreeMap<>();

    /** The clocks whose trailing edge captures too. */
    final BitSet trailing = new BitSet();

    final Map<Integer, Boolean> supplies = new HashMap<>();

    /** The inputs whose change can change the state with no edge of a clock. */
    final BitSet sensitive = new BitSet();

    /** Whether an output follows a clock at once, so that it cannot be strobed in the step of an edge. */
    final boolean showsAClock;

    ClockedPins(Netlist netlist) {
        this.netlist = netlist;
        storage = new StorageElements(netlist);
        edges = storage.edges();
        Ports ports = netlist.ports();
        count = ports.inputCount() + 1;
        Clocks routes = new Clocks(netlist);
        routes.clockPins().forEach((signal, idle) -> clocks.put(ports.vectorBit(signal), idle));
        netlist.flipFlops().stream()
                .filter(routes::isTrailing)
                .flatMap(flipFlop -> routes.of(flipFlop).stream())
                .forEach(route -> trailing.set(ports.vectorBit(route.pin())));
        edges.forEach(edge -> clocks.putIfAbsent(edge.pin(), !edge.rises()));
        netlist.supplies().forEach((signal, level) -> supplies.put(ports.vectorBit(signal), level));
        clocks.keySet().removeAll(supplies.keySet());
        IntStream.range(0, ports.inputCount())
                .filter(bit -> storage.isSensitiveTo(ports.vectorSignal(bit)))
                .forEach(sensitive::set);
        BitSet latches = NetlistCone.latches(netlist);
        BitSet followers = NetlistCone.fanOut(
                netlist,
                NetlistCone.of(clocks.keySet().stream()
                        .filter(bit -> bit < ports.inputCount())
                        .mapToInt(ports::vectorSignal)),
                (gate, pin) -> !latches.get(gate));
        showsAClock = netlist.outputSignals().stream().anyMatch(followers::get);
    }

    static char bit(boolean value) {
        return value ? '1' : '0';
    }

    String inputName(int bit) {
        return netlist.originalName(netlist.ports().vectorSignal(bit));
    }

    List<String> outputNames() {
        return netlist.outputSignals().stream().map(netlist::originalName).toList();
    }
}
