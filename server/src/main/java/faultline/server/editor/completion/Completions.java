package faultline.server.editor.completion;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.completion.Suggestion.Kind;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Matches;
import faultline.server.editor.symbols.Occurrences;
import java.util.List;
import java.util.Optional;

/** Completes keywords, gate types and signals in statements. {@link AnnotationCompletions} does the rest. */
public final class Completions {
    /** A client asks again as the user types on, so the list stays short in a netlist of any size. */
    static final int MOST_SUGGESTIONS = 200;

    private Completions() {}

    /** Each suggestion replaces the typed span. */
    public record Offer(Span typed, List<Suggestion> suggestions) {}

    public static Offer at(Snapshot snapshot, int offset) {
        SourceText source = snapshot.source();
        Cursor cursor = Cursor.at(source, offset);
        if (cursor instanceof Cursor.InAnnotation annotation && !snapshot.kind().isVerilog()) {
            return AnnotationCompletions.at(snapshot, offset, annotation.typed());
        }
        int start = offset;
        while (start > 0 && Characters.isNamePart(source.text().charAt(start - 1))) {
            start--;
        }
        Span typed = source.span(start, offset);
        Matches<Suggestion> matches = new Matches<>(typed.text(), MOST_SUGGESTIONS);
        Netlist netlist = snapshot.netlist();
        if (snapshot.kind() != DocumentKind.BENCH) {
            return new Offer(typed, List.of());
        } else if (cursor instanceof Cursor.AtStatementStart) {
            offerCall(matches, "INPUT", Kind.KEYWORD, Vocabulary.meaning(GateType.INPUT, false), "($1)$0");
            offerCall(matches, "OUTPUT", Kind.KEYWORD, "One bit of the response.", "($1)$0");
            offerUndefined(matches, netlist);
        } else if (cursor instanceof Cursor.AtGateType) {
            offerGateTypes(matches, netlist, source.text().startsWith("(", endOfName(source, offset)));
        } else if (cursor instanceof Cursor.AtPin pin && pin.callee().equalsIgnoreCase("INPUT")) {
            offerUndefined(matches, netlist);
        } else if (cursor instanceof Cursor.AtPin) {
            offerSources(matches, netlist, offset);
        }
        return new Offer(typed, matches.best());
    }

    private static int endOfName(SourceText source, int offset) {
        return Characters.skipName(source.text(), offset, source.text().length());
    }

    private static void offerGateTypes(Matches<Suggestion> matches, Netlist netlist, boolean hasPins) {
        for (String word : GateType.spellings()) {
            GateType type = GateType.spelled(word).orElseThrow();
            String pins = type.isConstant() ? "()" : type == GateType.LUT ? " 0x$1 ($2)$0" : "($1)$0";
            String meaning = Vocabulary.meaning(type, netlist.isMuxLowFirst());
            offerCall(matches, word, Kind.GATE_TYPE, meaning, hasPins ? "" : pins);
        }
    }

    private static void offerCall(Matches<Suggestion> matches, String word, Kind kind, String meaning, String rest) {
        matches.offer(word, () -> new Suggestion(word, kind, meaning, Optional.of(word + rest)));
    }

    /** The signals that are used and still wait for a definition. */
    private static void offerUndefined(Matches<Suggestion> matches, Netlist netlist) {
        for (int signal = netlist.signalCount() - 1; signal >= 0 && netlist.isImplicit(signal); signal--) {
            String name = netlist.name(signal);
            if (!GateType.isConstantName(name)) {
                matches.offer(name, () -> new Suggestion(name, Kind.SIGNAL, "not defined yet"));
            }
        }
    }

    /** Every defined signal but the gate's own, which would close a loop. */
    private static void offerSources(Matches<Suggestion> matches, Netlist netlist, int offset) {
        String own = Occurrences.statementAt(
                        netlist, Characters.trimEnd(netlist.source().text(), 0, offset))
                .filter(statement ->
                        statement instanceof Definition gate && !gate.type().isFlipFlop())
                .map(statement -> statement.name().text())
                .orElse("");
        for (int signal = 0; signal < netlist.signalCount() && !netlist.isImplicit(signal); signal++) {
            int offered = signal;
            String name = netlist.name(signal);
            if (!name.equals(own)) {
                matches.offer(
                        name,
                        () -> new Suggestion(name, Kind.SIGNAL, DefinitionText.driver(netlist.definition(offered))));
            }
        }
    }
}
