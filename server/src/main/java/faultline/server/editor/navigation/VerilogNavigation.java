package faultline.server.editor.navigation;

import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.ModuleText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.OwnLines;
import faultline.server.editor.symbols.Symbol;
import faultline.server.editor.symbols.VerilogName;
import faultline.server.editor.symbols.VerilogPlaces;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Definitions and references through the hierarchy: a net is defined by the pin that drives it, in whichever module. */
public final class VerilogNavigation {
    private VerilogNavigation() {}

    public static List<Span> definitions(Snapshot snapshot, int offset) {
        Netlist netlist = snapshot.netlist();
        VerilogName name =
                snapshot.kind().isVerilog() ? VerilogName.at(snapshot, offset).orElse(null) : null;
        Optional<ModuleText> module = Optional.ofNullable(name)
                .flatMap(VerilogName::instance)
                .flatMap(text -> module(netlist, text.type().text()));
        if (name != null && name.kind() != VerilogName.Kind.NET && module.isPresent()) {
            // What the user goes on to read is this copy of the module.
            name.copy().ifPresent(snapshot.cache()::choose);
            return List.of(name.pin()
                    .flatMap(pin -> declaration(module.get(), pin.name()))
                    .orElse(module.get().name().span()));
        }
        int signal = signal(snapshot, offset);
        if (signal == Netlist.NO_SIGNAL) {
            return name == null
                    ? List.of()
                    : declaration(name.view().module(), name.span().text()).stream()
                            .toList();
        }
        Optional.ofNullable(netlist.hardware().orElseThrow().written().owners().get(netlist.name(signal)))
                .map(owner -> owner.cell() == null
                                && module(netlist, owner.text().type().text()).isPresent()
                        ? owner
                        : owner.parent())
                .ifPresent(snapshot.cache()::choose);
        return List.of(VerilogPlaces.of(netlist, Site.stem(signal)));
    }

    /** Of a module or a cell they are its instances. Those of a net include the annotations that name it. */
    public static List<Span> references(Snapshot snapshot, int offset) {
        Netlist netlist = snapshot.netlist();
        Optional<VerilogName> type = snapshot.kind().isVerilog()
                ? VerilogName.at(snapshot, offset)
                        .filter(name -> name.kind() == VerilogName.Kind.MODULE || name.kind() == VerilogName.Kind.TYPE)
                : Optional.empty();
        if (type.isPresent()) {
            String wanted = type.get()
                    .instance()
                    .map(InstanceText::type)
                    .orElse(type.get().view().module().name())
                    .text();
            return modules(netlist).stream()
                    .flatMap(module -> module.instances().stream())
                    .map(InstanceText::type)
                    .filter(word -> word.text().equals(wanted))
                    .map(Word::span)
                    .toList();
        }
        int signal = signal(snapshot, offset);
        if (signal == Netlist.NO_SIGNAL) {
            return List.of();
        }
        Stream<Span> mentions = OwnLines.annotations(netlist).stream()
                .flatMap(line -> Occurrences.in(netlist, line).stream())
                .filter(found -> DefinitionText.named(netlist, found).equals(OptionalInt.of(signal)))
                .map(Occurrence::span);
        return Stream.concat(VerilogPlaces.uses(netlist, signal).stream(), mentions)
                .toList();
    }

    private static int signal(Snapshot snapshot, int offset) {
        Netlist netlist = snapshot.netlist();
        if (snapshot.kind().isVerilog()) {
            return VerilogName.at(snapshot, offset).map(VerilogName::signal).orElse(Netlist.NO_SIGNAL);
        }
        return Occurrences.at(netlist, offset)
                .filter(found ->
                        found.kind() == Symbol.Kind.SIGNAL && netlist.hardware().isPresent())
                .map(found -> {
                    String name = found.word().text();
                    // After a fault's arrow stands an instance.
                    return netlist.signal(name) != Netlist.NO_SIGNAL
                            ? netlist.signal(name)
                            : netlist.hardware().orElseThrow().written().owners().entrySet().stream()
                                    .filter(owned -> owned.getValue().fullName().equals(name))
                                    .mapToInt(owned -> netlist.signal(owned.getKey()))
                                    .max()
                                    .orElse(Netlist.NO_SIGNAL);
                })
                .orElse(Netlist.NO_SIGNAL);
    }

    private static List<ModuleText> modules(Netlist netlist) {
        return netlist.hardware().map(hardware -> hardware.written().modules()).orElse(List.of());
    }

    private static Optional<ModuleText> module(Netlist netlist, String name) {
        return modules(netlist).stream()
                .filter(module -> module.name().text().equals(name))
                .findFirst();
    }

    private static Optional<Span> declaration(ModuleText module, String net) {
        return module.nets().stream()
                .filter(word -> word.text().equals(net))
                .map(Word::span)
                .findFirst();
    }
}
