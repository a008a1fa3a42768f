package faultline.server.analysis.design;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;

/** Opens the files that annotations name. */
@FunctionalInterface
public interface NeighbourFiles {
    /** The text at a path that is relative to the text in which it stands, or an {@link InputException}. */
    SourceText read(Word path);
}
