package faultline.grammar.annotation;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A vector or a response as written. */
public sealed interface BitsSyntax extends VectorSyntax {
    /** In a vector, the bit of a clock or a reset that pulses. */
    char PULSE = 'P';

    /** The bit of a clock that does not pulse, where nothing else says so. */
    char IDLE = 'I';

    /** Comes before the inputs of a second cycle. */
    char SECOND_CYCLE = '~';

    /** Every bit in order, as {@code 0}, {@code 1} or {@code X}, with the marks above. */
    record Positional(Span span, String bits) implements BitsSyntax {
        /** Reads {@code 0 1 X x}, the marks and the separator {@code _}. Anything else is an {@link InputException}. */
        public static Positional read(Span span) {
            String text = span.text();
            for (int i = 0; i < text.length(); i++) {
                if (!isBitCharacter(text.charAt(i)) && !isMark(text.charAt(i))) {
                    int end = text.offsetByCodePoints(i, 1);
                    throw new InputException(
                            span.source().span(span.start() + i, span.start() + end),
                            "not-a-bit",
                            Phrases.quote(text.substring(i, end)) + " is not a bit: bits are 0, 1 and X");
                }
            }
            return new Positional(span, text.replace("_", "").replace('x', 'X'));
        }

        public static boolean isMark(int c) {
            return c == PULSE || c == IDLE || c == SECOND_CYCLE;
        }

        /** Other bits, with the separators where the typed ones have them. */
        public static String groupedLike(String typed, String bits) {
            StringBuilder grouped = new StringBuilder();
            int next = 0;
            for (int i = 0; i < typed.length() && next < bits.length(); i++) {
                grouped.append(typed.charAt(i) == '_' ? '_' : bits.charAt(next++));
            }
            return grouped.append(bits, next, bits.length()).toString();
        }

        public static boolean isBitCharacter(int c) {
            return (c | 1) == '1' || c == 'X' || c == 'x' || c == '_';
        }
    }

    /** {@code (a=1, b=0)}, which leaves the rest X, or {@code (a=1)~(a=0)} for two cycles. */
    record Named(
            Span span, List<Assignment> first, @Nullable List<Assignment> second) implements BitsSyntax {
        public List<Assignment> assignments() {
            return second == null
                    ? first
                    : Stream.concat(first.stream(), second.stream()).toList();
        }
    }

    record Assignment(PortSyntax port, char value) {}
}
