package faultline.grammar.bench;

import faultline.grammar.text.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that the grammar accepts, before its keyword or gate type is looked at. */
sealed interface StatementSyntax {
    record Port(Word keyword, Word signal) implements StatementSyntax {}

    record Gate(Word signal, Word type, @Nullable Word table, List<Word> pins) implements StatementSyntax {}
}
