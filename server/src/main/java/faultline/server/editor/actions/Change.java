package faultline.server.editor.actions;

import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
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
 * @param shown a place in the netlist to take the user to afterwards
 */
public record Change(
        List<Edit> edits, String message, List<FileChange> files, Optional<Consent> consent, Optional<Span> shown) {
    /** A file without a text does not exist. */
    public record FileChange(Path path, Optional<String> before, Optional<String> after) {}

    /** A question with its two answers, and what is done in place of the change if the answer is no. */
    public record Consent(String question, String yes, String no, Change otherwise) {}

    public Change(List<Edit> edits, String message, List<FileChange> files) {
        this(edits, message, files, Optional.empty(), Optional.empty());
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
        return new Change(edits, message, files, Optional.of(question), shown);
    }

    Change showing(Optional<Span> place) {
        return new Change(edits, message, files, consent, place);
    }

    public boolean isEmpty() {
        return edits.isEmpty() && files.isEmpty();
    }

    /** No action touches a netlist for the sake of an annotation that stands in it. */
    public static void requireIn(SourceText text, List<Edit> edits) {
        edits.stream().filter(edit -> edit.span().source() != text).findFirst().ifPresent(edit -> {
            throw new InputException(
                    edit.span(), "unsupported", "this would change another file; move the line to " + text.name());
        });
    }
}
