package faultline.server.editor.actions;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import java.util.Arrays;
import java.util.List;

/** The test sets that can be generated for a whole file. */
public enum SetKind {
    COMPLETE("complete", "a complete test set"),
    SMALLEST("smallest", "a smallest test set"),
    N_DETECT("n-detect", "an N-detect test set"),
    DIAGNOSTIC("diagnostic", "a diagnostic test set");

    private final String word;
    private final String description;

    SetKind(String word, String description) {
        this.word = word;
        this.description = description;
    }

    /** The kind that a command's argument names, or an {@link InputException}. */
    public static SetKind named(String word) {
        List<String> words = Arrays.stream(values()).map(SetKind::word).toList();
        return Arrays.stream(values())
                .filter(kind -> kind.word.equals(word))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Phrases.quote(word) + " is no kind of test set; choose " + Phrases.alternatives(words)));
    }

    String word() {
        return word;
    }

    String description() {
        return description;
    }
}
