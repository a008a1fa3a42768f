package faultline.server.editor.actions;

import faultline.server.edits.Edit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What an action proposes.
 *
 * @param message what to tell the user; empty if the edits speak for themselves
 * @param file a new file that the edits refer to
 */
public record Change(List<Edit> edits, String message, Optional<NewFile> file) {
    public record NewFile(Path path, String text) {}

    Change(List<Edit> edits, String message) {
        this(edits, message, Optional.empty());
    }

    Change(Edit edit, String message) {
        this(List.of(edit), message);
    }

    static Change none(String message) {
        return new Change(List.of(), message);
    }
}
