package faultline.grammar.hierarchy;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A cell's functions as gates, worked out once for all of its instances.
 *
 * @param next of each flip-flop
 * @param stored the functions that feed the flip-flops and latches
 * @param readPins the inputs that matter, which the pin of an antenna diode does not
 * @param logicPorts the pins, from the right, of each pin or bus that is read or driven
 */
record CellGates(
        CellModel model,
        Map<String, GateNetwork> outputs,
        Map<String, GateNetwork> enables,
        List<GateNetwork> next,
        List<Latch> latches,
        List<GateNetwork> stored,
        Set<String> readPins,
        Map<String, List<String>> logicPorts,
        long weight) {
    record Latch(GateNetwork enable, GateNetwork data, boolean isClockGate) {}

    static CellGates of(CellModel model) {
        Map<String, GateNetwork> outputs =
                new LinkedHashMap<>(Maps.transformValues(model.outputs(), CellGates::inPinOrder));
        Map<String, GateNetwork> enables =
                new LinkedHashMap<>(Maps.transformValues(model.enables(), CellGates::inPinOrder));
        List<GateNetwork> next =
                model.flipFlops().stream().map(bit -> inPinOrder(bit.next())).toList();
        List<Latch> latches = model.latches().stream()
                .map(bit -> new Latch(inPinOrder(bit.enable()), inPinOrder(bit.data()), bit.isClockGate()))
                .toList();
        List<GateNetwork> stored = Stream.concat(
                        next.stream(), latches.stream().flatMap(latch -> Stream.of(latch.enable, latch.data)))
                .toList();
        List<GateNetwork> all = Streams.concat(outputs.values().stream(), enables.values().stream(), stored.stream())
                .toList();
        Stream<Integer> clocks = model.flipFlops().stream()
                .flatMap(bit -> Stream.concat(Stream.of(bit.clock()), Stream.ofNullable(bit.secondClock())))
                .map(CellModel.PinLevel::input);
        Set<String> readPins = Stream.concat(all.stream().flatMap(gates -> gates.inputs().stream()), clocks)
                .filter(input -> input < model.stateVariable())
                .map(model.inputs()::get)
                .collect(Collectors.toSet());
        return new CellGates(
                model,
                outputs,
                enables,
                next,
                latches,
                stored,
                readPins,
                logicPorts(model, Sets.union(readPins, outputs.keySet())),
                all.stream().mapToLong(GateNetwork::weight).sum());
    }

    private static Map<String, List<String>> logicPorts(CellModel model, Set<String> logicPins) {
        Map<String, List<String>> ports = new HashMap<>();
        logicPins.forEach(pin -> ports.put(pin, List.of(pin)));
        model.buses().forEach((bus, pins) -> ports.put(bus, Lists.reverse(pins)));
        ports.values().removeIf(pins -> pins.stream().noneMatch(logicPins::contains));
        return ports;
    }

    /** What an output is computed from: its value, and its enable if it has one. */
    List<GateNetwork> functions(String output) {
        GateNetwork value = Objects.requireNonNull(outputs.get(output));
        GateNetwork enable = enables.get(output);
        return enable == null ? List.of(value) : List.of(value, enable);
    }

    Stream<String> signalPins() {
        return Stream.concat(model.inputs().stream(), outputs.keySet().stream()).distinct();
    }

    private static GateNetwork inPinOrder(Proposition function) {
        FlatProposition outline = FlatProposition.of(function);
        return GateNetwork.of(outline, outline.variables().stream().sorted().toList());
    }
}
