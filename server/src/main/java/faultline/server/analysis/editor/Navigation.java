package faultline.server.analysis.editor;

import faultline.grammar.netlist.Netlist;
import java.util.List;

/** Go to definition, references and highlights. */
public final class Navigation {
    private Navigation() {}

    /** Several for a part, and for a signal that is driven twice. */
    public static List<Occurrence> definitions(Snapshot snapshot, int offset) {
        return occurrences(snapshot, offset).stream()
                .filter(Occurrence::isDefinition)
                .toList();
    }

    /** Every place that names what the cursor touches. */
    public static List<Occurrence> occurrences(Snapshot snapshot, int offset) {
        Netlist netlist = snapshot.netlist();
        return Occurrences.at(netlist, offset)
                .map(occurrence -> Occurrences.of(netlist, occurrence.symbol()))
                .orElse(List.of());
    }
}
