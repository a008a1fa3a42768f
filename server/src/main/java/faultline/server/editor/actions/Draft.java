package faultline.server.editor.actions;

import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A document and its pattern files, as an action changes them step by step. Each step sees the result of those before. */
public final class Draft {
    private final Snapshot original;
    private final Map<Path, Change.FileChange> files = new LinkedHashMap<>();
    private Snapshot now;

    public Draft(Snapshot original) {
        this.original = original;
        now = original;
    }

    public Snapshot now() {
        return now;
    }

    public void apply(List<Edit> edits) {
        apply(new Change(edits, ""));
    }

    public void apply(Change step) {
        if (step.isEmpty()) {
            return;
        }
        Change.requireIn(now.source(), step.edits());
        for (Change.FileChange file : step.files()) {
            files.merge(
                    file.path(),
                    file,
                    (first, later) -> new Change.FileChange(first.path(), first.before(), later.after()));
        }
        Map<Path, String> texts = new HashMap<>();
        files.forEach((path, file) -> file.after().ifPresent(text -> texts.put(path, text)));
        now = original.drafted(Edit.apply(now.source(), step.edits()), texts);
    }

    /** All the steps as one. */
    public Change change(String message) {
        return new Change(
                Edit.between(original.source(), now.source().text()),
                message,
                files.values().stream()
                        .filter(file -> !file.before().equals(file.after()))
                        .toList());
    }
}
