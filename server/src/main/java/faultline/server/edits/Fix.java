package faultline.server.edits;

import java.util.List;

/** A remedy that the user can apply with one click. */
public record Fix(String title, List<Edit> edits) {
    public Fix(String title, Edit edit) {
        this(title, List.of(edit));
    }
}
