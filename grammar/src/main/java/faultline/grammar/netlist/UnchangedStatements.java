package faultline.grammar.netlist;

import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.TextChange;

/** Hands the packed statements that an edit left alone to the reader of the new text, which asks from top to bottom. */
public final class UnchangedStatements {
    /** A longer change is a text that was pasted or loaded. */
    private static final int LONGEST_TYPED = 1 << 14;

    private final Statements earlier;
    private final Statements later;
    private final String text;
    private final TextChange change;
    private int next;

    public UnchangedStatements(Netlist before, SourceText source) {
        boolean usable = !before.packedStatements().names().isWorn();
        earlier = usable ? before.packedStatements() : new Statements(before.source());
        later = usable ? earlier.continuedIn(source) : new Statements(source);
        text = source.text();
        change = TextChange.between(before.source().text(), text);
    }

    /** The list that the reader must fill. */
    public Statements statements() {
        return later;
    }

    public boolean isBeingTyped(Span statement) {
        return change.newEnd() - change.start() <= LONGEST_TYPED && !change.spares(statement.start(), statement.end());
    }

    /**
     * Copies the statement that begins at {@code start}, if it is unchanged and only blanks and a comment follow it on its
     * line. Returns where that comment begins, or the line's end, or -1 if nothing was copied.
     */
    public int copy(int start, int lineEnd) {
        int oldStart = change.offsetBefore(start);
        while (next < earlier.size() && earlier.start(next) < oldStart) {
            next++;
        }
        if (next == earlier.size() || earlier.start(next) != oldStart || !earlier.isPacked(next)) {
            return -1;
        }
        int end = start + earlier.end(next) - oldStart;
        if (end > lineEnd || !change.spares(start, end)) {
            return -1;
        }
        int rest = Characters.skipBlanks(text, end, lineEnd);
        if (rest < lineEnd && text.charAt(rest) != '#') {
            return -1;
        }
        later.copy(earlier, next, start);
        return rest;
    }
}
