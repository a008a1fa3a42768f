package faultline.server.editor.navigation;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.OutlineEntry;
import faultline.server.editor.symbols.OwnLines;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The fan-in and fan-out trees, which editors show as a call hierarchy: a gate "calls" the signals on its pins. */
public final class FanTree {
    private FanTree() {}

    /** A neighbour, and the pins that join it to the signal. */
    public record Branch(OutlineEntry entry, List<Span> pins) {}

    public static Optional<OutlineEntry> root(Snapshot snapshot, int offset) {
        Netlist netlist = snapshot.netlist();
        return Occurrences.at(netlist, offset)
                .filter(found -> !OwnLines.areApart(netlist))
                .map(found -> DefinitionText.named(netlist, found))
                .filter(OptionalInt::isPresent)
                .map(signal -> OutlineEntry.of(netlist.definition(signal.getAsInt())));
    }

    /** The signals that drive the named one. */
    public static List<Branch> fanIn(Snapshot snapshot, String name) {
        Netlist netlist = snapshot.netlist();
        int gate = netlist.signal(name);
        Map<Integer, List<Span>> pins = new LinkedHashMap<>();
        for (int pin = 0; gate != Netlist.NO_SIGNAL && pin < netlist.pinCount(gate); pin++) {
            add(pins, netlist.pinSource(gate, pin), netlist.definition(gate), pin);
        }
        return branches(netlist, pins);
    }

    /** The gates and flip-flops that the named signal drives. */
    public static List<Branch> fanOut(Snapshot snapshot, String name) {
        Netlist netlist = snapshot.netlist();
        int signal = netlist.signal(name);
        Map<Integer, List<Span>> pins = new LinkedHashMap<>();
        for (int load = 0; signal != Netlist.NO_SIGNAL && load < netlist.loadCount(signal); load++) {
            if (netlist.load(signal, load) instanceof Load.Pin pin) {
                add(pins, pin.gate(), netlist.definition(pin.gate()), pin.pin());
            }
        }
        return branches(netlist, pins);
    }

    private static void add(Map<Integer, List<Span>> pins, int neighbour, Definition gate, int pin) {
        pins.computeIfAbsent(neighbour, unused -> new ArrayList<>())
                .add(gate.pins().get(pin).span());
    }

    private static List<Branch> branches(Netlist netlist, Map<Integer, List<Span>> pins) {
        return pins.entrySet().stream()
                .map(neighbour ->
                        new Branch(OutlineEntry.of(netlist.definition(neighbour.getKey())), neighbour.getValue()))
                .toList();
    }
}
