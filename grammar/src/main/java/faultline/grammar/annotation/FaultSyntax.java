package faultline.grammar.annotation;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fault as written. */
public sealed interface FaultSyntax {
    Span span();

    /** What follows a site. A line that is slow to rise keeps the value 0. */
    static String ending(boolean value, boolean isSlow) {
        return isSlow ? (value ? "/stf" : "/str") : value ? "/1" : "/0";
    }

    /** {@code signal/0}, {@code signal->sink/0} or {@code signal->sink(pin)/0}. A slow line ends in {@code /str} or {@code /stf}. */
    record StuckAt(
            Span span,
            Word signal,
            @Nullable Word sink,
            @Nullable Word pin,
            boolean value,
            boolean isSlow) implements FaultSyntax {}

    /** {@code wand(a, b)}, {@code wor(a, b)} or {@code dom(a, b)}. */
    record Shorted(Span span, BridgeKind kind, Word a, Word b) implements FaultSyntax {}

    /** Several faults at once. Its members are never multiple themselves. */
    record Multiple(Span span, List<FaultSyntax> members) implements FaultSyntax {}

    /** The name that a {@code fault} annotation gives. */
    record Reference(Word name) implements FaultSyntax {
        @Override
        public Span span() {
            return name.span();
        }
    }
}
