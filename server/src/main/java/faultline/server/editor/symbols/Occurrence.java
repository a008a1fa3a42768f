package faultline.server.editor.symbols;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;

/** One place where a symbol's name stands. */
public record Occurrence(Symbol.Kind kind, Word word, Role role) {
    public enum Role {
        /** Defines the symbol. Every {@code observe} line adds to its part, and so defines it. */
        DEFINITION,
        /** A gate's pin or an output. */
        LOAD,
        /** In an annotation. */
        MENTION
    }

    public Symbol symbol() {
        return new Symbol(kind, word.text());
    }

    public boolean isDefinition() {
        return role == Role.DEFINITION;
    }

    public Span span() {
        return word.span();
    }
}
