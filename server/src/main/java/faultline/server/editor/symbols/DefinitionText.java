package faultline.server.editor.symbols;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Small facts about a signal that several features show. */
public final class DefinitionText {
    private static final int PINS_SHOWN = 12;

    private DefinitionText() {}

    /** What drives it, such as {@code NAND(2, 11)} or {@code INPUT}. */
    public static String driver(Definition definition) {
        GateType type = definition.type();
        if (type == GateType.BROKEN) {
            return "?";
        }
        if (type == GateType.INPUT || type.isConstant()) {
            return type.name();
        }
        List<String> pins = definition.pins().stream().map(Word::text).toList();
        String table = type == GateType.LUT ? " 0x" + definition.table().toString(16) + " " : "";
        return type + table + "(" + Phrases.firstOf(pins, PINS_SHOWN) + ")";
    }

    /** The signal that an occurrence names, if it names one that exists. */
    public static OptionalInt named(Netlist netlist, Occurrence occurrence) {
        int signal = occurrence.kind() == Symbol.Kind.SIGNAL
                ? netlist.signal(occurrence.word().text())
                : Netlist.NO_SIGNAL;
        return signal == Netlist.NO_SIGNAL ? OptionalInt.empty() : OptionalInt.of(signal);
    }

    /** The gate type's word in a gate's statement, if the line has got that far. */
    public static Optional<Word> typeWord(Definition definition) {
        Span statement = definition.span();
        String text = statement.source().text();
        int equals = Characters.skipBlanks(text, definition.name().end(), statement.end());
        if (equals == statement.end() || text.charAt(equals) != '=') {
            return Optional.empty();
        }
        int start = Characters.skipBlanks(text, equals + 1, statement.end());
        int end = Characters.skipName(text, start, statement.end());
        return end > start ? Optional.of(statement.source().word(start, end)) : Optional.empty();
    }
}
