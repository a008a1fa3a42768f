package faultline.server.editor.symbols;

/** Something that has a name. Each kind has names of its own. */
public record Symbol(Kind kind, String name) {
    public enum Kind {
        SIGNAL,
        TEST,
        FAULT,
        PART,
        CHAIN
    }
}
