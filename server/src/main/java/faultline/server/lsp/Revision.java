package faultline.server.lsp;

import faultline.grammar.text.Span;
import faultline.grammar.text.TextChange;
import faultline.server.edits.Edit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One text of a document, linked to the next. Only a running command holds on to an old one, to move its edits along. */
final class Revision {
    private volatile @Nullable Step next;

    private record Step(TextChange change, Revision result) {}

    Revision followedBy(TextChange change) {
        Revision result = new Revision();
        next = new Step(change, result);
        return result;
    }

    /** The same edits for a later text. Empty if the user has typed where one of them goes. */
    Optional<List<Edit>> moved(List<Edit> edits, Document later) {
        List<Edit> moved =
                edits.stream().flatMap(edit -> moved(edit, later).stream()).toList();
        return moved.size() == edits.size() ? Optional.of(moved) : Optional.empty();
    }

    private Optional<Edit> moved(Edit edit, Document later) {
        int start = edit.span().start();
        int length = edit.span().end() - start;
        for (Revision at = this; at != later.revision(); ) {
            Step step = at.next;
            if (step == null || (start + length > step.change.start() && start < step.change.oldEnd())) {
                return Optional.empty();
            }
            start += start + length <= step.change.start() ? 0 : step.change.newEnd() - step.change.oldEnd();
            at = step.result;
        }
        Span span = later.snapshot().source().span(start, start + length);
        // Lines that were to begin a line must not end up in a comment.
        return edit.span().column() == 0 && span.column() != 0
                ? Optional.empty()
                : Optional.of(new Edit(span, edit.text()));
    }
}
