package faultline.grammar.annotation;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fault as written. */
public sealed interface FaultSyntax {
    Span span();

    /** {@code signal/0}, {@code signal->sink/0} or {@code signal->sink(pin)/0}. */
    record StuckAt(
            Span span,
            Word signal,
            @Nullable Word sink,
            @Nullable Word pin,
            boolean value) implements FaultSyntax {}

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
