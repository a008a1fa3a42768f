package faultline.grammar.annotation;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;

/** A vector as written where the name of a test will do too. */
public sealed interface VectorSyntax permits BitsSyntax, VectorSyntax.TestName {
    Span span();

    record TestName(Word name) implements VectorSyntax {
        @Override
        public Span span() {
            return name.span();
        }
    }
}
