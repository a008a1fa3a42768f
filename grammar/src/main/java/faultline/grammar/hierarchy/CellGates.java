package faultline.grammar.hierarchy;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell's functions as gates, worked out once for all of its instances.
 *
 * @param readPins the inputs that matter, which the pin of an antenna diode does not
 */
record CellGates(
        CellModel model,
        Map<String, GateNetwork> outputs,
        @Nullable GateNetwork next,
        Set<String> readPins,
        long weight) {

    static CellGates of(CellModel model) {
        Map<String, GateNetwork> outputs = new LinkedHashMap<>();
        model.outputs().forEach((pin, function) -> outputs.put(pin, inPinOrder(function)));
        CellModel.FlipFlop flipFlop = model.flipFlop();
        GateNetwork next = flipFlop == null ? null : inPinOrder(flipFlop.next());
        List<GateNetwork> all = Stream.concat(outputs.values().stream(), Stream.ofNullable(next))
                .toList();
        Stream<Integer> data = all.stream().flatMap(gates -> gates.inputs().stream());
        Set<String> readPins = Stream.concat(
                        data, Stream.ofNullable(flipFlop).map(bit -> bit.clock().input()))
                .filter(input -> input != model.stateVariable())
                .map(model.inputs()::get)
                .collect(Collectors.toSet());
        return new CellGates(
                model,
                outputs,
                next,
                readPins,
                all.stream().mapToLong(GateNetwork::weight).sum());
    }

    Stream<String> signalPins() {
        return Stream.concat(model.inputs().stream(), outputs.keySet().stream());
    }

    private static GateNetwork inPinOrder(Proposition function) {
        FlatProposition outline = FlatProposition.of(function);
        return GateNetwork.of(outline, outline.variables().stream().sorted().toList());
    }
}
