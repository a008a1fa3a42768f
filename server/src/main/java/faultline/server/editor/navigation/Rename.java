package faultline.server.editor.navigation;

import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Labels;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.OwnLines;
import faultline.server.editor.symbols.Symbol;
import faultline.server.edits.Edit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Renames a signal, test, fault, part or chain, in statements and annotations alike. */
public final class Rename {
    private Rename() {}

    /** The name at the cursor, or an {@link InputException} if there is none that can be renamed. */
    public static Occurrence target(Snapshot snapshot, int offset) {
        Netlist netlist = snapshot.netlist();
        return Occurrences.at(netlist, offset)
                .filter(found -> !isBuiltInConstant(netlist, found.symbol()))
                .filter(found -> found.kind() != Symbol.Kind.SIGNAL || !OwnLines.areApart(netlist))
                // An original spelling records what another tool called the signal.
                .filter(found -> DefinitionText.named(netlist, found).stream()
                        .allMatch(signal ->
                                netlist.name(signal).equals(found.word().text())))
                .orElseThrow(() -> new InputException("there is no name here that can be renamed"));
    }

    /** The edits, or an {@link InputException} that says why the name will not do. */
    public static List<Edit> edits(Snapshot snapshot, int offset, String typed) {
        Netlist netlist = snapshot.netlist();
        Symbol symbol = target(snapshot, offset).symbol();
        String name = typed.strip();
        if (name.equals(symbol.name())) {
            return List.of();
        }
        objection(netlist, new Symbol(symbol.kind(), name)).ifPresent(reason -> {
            throw new InputException(reason);
        });
        boolean isSignal = symbol.kind() == Symbol.Kind.SIGNAL;
        Stream<Edit> names = Occurrences.of(netlist, symbol).stream()
                .map(found -> new Edit(
                        found.span(), isSignal && found.role() == Occurrence.Role.MENTION ? inAnnotation(name) : name));
        // Atalanta's a->a_PO holds the old name a second time, and a gate of the new name could capture such a word.
        Stream<Edit> keywords = outputWords(netlist)
                .filter(word -> isSignal && !word.text().equals("OUTPUT"))
                .filter(word ->
                        word.text().equals(symbol.name() + "_PO") || word.text().equals(name))
                .map(word -> new Edit(word.span(), "OUTPUT"));
        return Stream.concat(names, keywords)
                .sorted(Comparator.comparingInt(edit -> edit.span().start()))
                .toList();
    }

    /** The words after an arrow that stand for an output. */
    private static Stream<Word> outputWords(Netlist netlist) {
        return netlist.annotations().stream()
                .flatMap(annotation -> annotation.faults().stream())
                .flatMap(fault -> fault instanceof FaultSyntax.Multiple all ? all.members().stream() : Stream.of(fault))
                .flatMap(fault -> fault instanceof FaultSyntax.StuckAt single
                                && netlist.faultNames().endsAtOutput(single)
                        ? Stream.ofNullable(single.sink())
                        : Stream.empty());
    }

    /** After an arrow, a bare {@code OUTPUT} is the keyword. */
    private static String inAnnotation(String signal) {
        return signal.equalsIgnoreCase("OUTPUT") ? Quoting.quote(signal) : Quoting.name(signal);
    }

    private static Optional<String> objection(Netlist netlist, Symbol renamed) {
        String name = renamed.name();
        boolean namesASignal = renamed.kind() == Symbol.Kind.SIGNAL && netlist.signal(name) != Netlist.NO_SIGNAL;
        if (namesASignal || !Occurrences.of(netlist, renamed).isEmpty()) {
            return Optional.of(Phrases.quote(name) + " is already in use");
        }
        if (renamed.kind() != Symbol.Kind.SIGNAL) {
            return Labels.objection(name);
        }
        return !name.isEmpty() && Characters.skipName(name, 0, name.length()) == name.length()
                ? Optional.empty()
                : Optional.of(Phrases.quote(name) + " cannot be a signal's name: a name has one character or more,"
                        + " and no white space or any of ( ) , = #");
    }

    private static boolean isBuiltInConstant(Netlist netlist, Symbol symbol) {
        if (symbol.kind() != Symbol.Kind.SIGNAL || !GateType.isConstantName(symbol.name())) {
            return false;
        }
        int signal = netlist.signal(symbol.name());
        return signal == Netlist.NO_SIGNAL || netlist.isImplicit(signal);
    }
}
