package faultline.grammar.hierarchy;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.Outline;
import faultline.grammar.logic.Proposition;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cell's functions as gates, worked out once for all of its instances. */
record CellGates(
        CellModel model,
        Map<String, GateNetwork> outputs,
        @Nullable GateNetwork next) {

    static CellGates of(CellModel model) {
        Map<String, GateNetwork> outputs = new LinkedHashMap<>();
        model.outputs().forEach((pin, function) -> outputs.put(pin, inPinOrder(function)));
        CellModel.FlipFlop flipFlop = model.flipFlop();
        return new CellGates(model, outputs, flipFlop == null ? null : inPinOrder(flipFlop.next()));
    }

    long weight() {
        return outputs.values().stream().mapToLong(GateNetwork::weight).sum() + (next == null ? 0 : next.weight());
    }

    private static GateNetwork inPinOrder(Proposition function) {
        Outline outline = Outline.of(function);
        return GateNetwork.of(outline, outline.variables().stream().sorted().toList());
    }
}
