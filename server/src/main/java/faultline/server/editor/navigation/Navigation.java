package faultline.server.editor.navigation;

import faultline.grammar.netlist.Netlist;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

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
        return Occurrences.at(netlist, offset).stream()
                .flatMap(found -> spellings(netlist, found))
                .flatMap(symbol -> Occurrences.of(netlist, symbol).stream())
                .sorted(Comparator.comparingInt(found -> found.word().start()))
                .toList();
    }

    /** Annotations may call a signal by the original spelling that a {@code name} line gives. */
    private static Stream<Symbol> spellings(Netlist netlist, Occurrence found) {
        Stream<String> others = DefinitionText.named(netlist, found).stream()
                .boxed()
                .flatMap(signal -> Stream.of(netlist.name(signal), netlist.originalName(signal)));
        return Stream.concat(Stream.of(found.word().text()), others)
                .distinct()
                .map(name -> new Symbol(found.kind(), name));
    }
}
