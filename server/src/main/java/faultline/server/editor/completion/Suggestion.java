package faultline.server.editor.completion;

import java.util.Optional;

/** One completion. {@code snippet} is what a client with snippets inserts in place of the label. */
public record Suggestion(String label, Kind kind, String detail, Optional<String> snippet) {
    public enum Kind {
        KEYWORD,
        GATE_TYPE,
        SIGNAL,
        FAULT,
        TEST,
        PART,
        FILE
    }

    Suggestion(String label, Kind kind, String detail) {
        this(label, kind, detail, Optional.empty());
    }
}
