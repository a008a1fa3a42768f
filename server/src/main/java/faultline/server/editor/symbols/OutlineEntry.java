package faultline.server.editor.symbols;

import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;

/** A named thing in an outline, a search or a tree of gates. */
public record OutlineEntry(
        String name, Kind kind, String detail, Span whole, Span nameSpan, List<OutlineEntry> children) {
    public enum Kind {
        GROUP,
        INPUT,
        OUTPUT,
        FLIP_FLOP,
        CONSTANT,
        GATE,
        TEST,
        FAULT,
        PART,
        CHAIN
    }

    public static OutlineEntry of(Statement statement) {
        return statement instanceof Definition definition
                ? leaf(
                        definition.name(),
                        kindOf(definition.type()),
                        DefinitionText.driver(definition),
                        definition.span())
                : leaf(statement.name(), Kind.OUTPUT, "OUTPUT", statement.span());
    }

    static OutlineEntry leaf(Word name, Kind kind, String detail, Span whole) {
        // The protocol forbids a blank name, which only quotes can spell.
        String shown = name.text().isBlank() ? Quoting.quote(name.text()) : name.text();
        return new OutlineEntry(shown, kind, detail, whole, name.span(), List.of());
    }

    static Kind kindOf(GateType type) {
        if (type == GateType.INPUT) {
            return Kind.INPUT;
        }
        return type.isFlipFlop() ? Kind.FLIP_FLOP : type.isConstant() ? Kind.CONSTANT : Kind.GATE;
    }
}
