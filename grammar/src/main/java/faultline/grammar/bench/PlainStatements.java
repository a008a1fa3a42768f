package faultline.grammar.bench;

import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for the well-formed one-line statements that make up nearly all of a large netlist. It keeps a keystroke
 * and a cold start free of ANTLR's cost for each line. Anything else goes to {@link StatementParser}, and a test holds
 * the two to the same result.
 */
final class PlainStatements {
    private final SourceText source;
    private final String text;
    private final int end;
    private int at;

    private PlainStatements(Span statement) {
        source = statement.source();
        text = source.text();
        at = statement.start();
        end = statement.end();
    }

    /** {@code word(name)} or {@code name = word(name, ...)}, if that is all there is. */
    static Optional<StatementSyntax> scan(Span statement) {
        return Optional.ofNullable(new PlainStatements(statement).statement());
    }

    private @Nullable StatementSyntax statement() {
        Word first = name();
        Word type = take('=') ? name() : first;
        if (first == null || type == null || !take('(')) {
            return null;
        }
        List<Word> pins = new ArrayList<>(4);
        do {
            Word pin = name();
            if (pin == null) {
                return null;
            }
            pins.add(pin);
        } while (take(','));
        if (!take(')') || at != end) {
            return null;
        }
        if (type.start() != first.start()) {
            return new StatementSyntax.Gate(first, type, null, List.copyOf(pins));
        }
        return pins.size() == 1 ? new StatementSyntax.Port(first, pins.get(0)) : null;
    }

    private @Nullable Word name() {
        int start = Characters.skipBlanks(text, at, end);
        at = Characters.skipName(text, start, end);
        return at == start ? null : source.word(start, at);
    }

    private boolean take(char expected) {
        at = Characters.skipBlanks(text, at, end);
        if (at == end || text.charAt(at) != expected) {
            return false;
        }
        at++;
        return true;
    }
}
