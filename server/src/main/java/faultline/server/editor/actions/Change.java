package faultline.server.editor.actions;

import faultline.server.edits.Edit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What an action proposes.
 *
 * @param message what to tell the user, in whole sentences; empty if the edits speak for themselves
 * @param files the pattern files that change with the text
 * @param consent present if the user must see the change before it is made
 */
public record Change(List<Edit> edits, String message, List<FileChange> files, Optional<Consent> consent) {
    /** A file without a text does not exist. */
    public record FileChange(Path path, Optional<String> before, Optional<String> after) {}

    /** A question with its two answers, and what is done in place of the change if the answer is no. */
    public record Consent(String question, String yes, String no, Change otherwise) {}

    public Change(List<Edit> edits, String message, List<FileChange> files) {
        this(edits, message, files, Optional.empty());
    }

    Change(List<Edit> edits, String message) {
        this(edits, message, List.of());
    }

    Change(Edit edit, String message) {
        this(List.of(edit), message);
    }

    public static Change none(String message) {
        return new Change(List.of(), message);
    }

    public Change askingFirst(Consent question) {
        return new Change(edits, message, files, Optional.of(question));
    }

    public boolean isEmpty() {
        return edits.isEmpty() && files.isEmpty();
    }
}
