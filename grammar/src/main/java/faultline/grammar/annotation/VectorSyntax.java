package faultline.grammar.annotation;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.Optional;

/** A vector as written where the name of a test will do too. */
public sealed interface VectorSyntax permits BitsSyntax, VectorSyntax.TestName {
    Span span();

    record TestName(Word name) implements VectorSyntax {
        @Override
        public Span span() {
            return name.span();
        }

        /** A vector that begins with a pulse looks like a name. */
        public Optional<BitsSyntax> asBits() {
            return name.text().matches("[PI][01XxPI_]*")
                    ? Optional.of(BitsSyntax.Positional.read(name.span()))
                    : Optional.empty();
        }
    }
}
