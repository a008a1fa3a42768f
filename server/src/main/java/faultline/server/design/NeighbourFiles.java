package faultline.server.design;

import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.List;

/** Opens the files that annotations name. */
@FunctionalInterface
public interface NeighbourFiles {
    /** The text at a path that is relative to the text in which it stands, or an {@link InputException}. */
    SourceText read(Word path);

    /** The tests of a pattern file, or an {@link InputException}. */
    default List<GivenTest> patterns(Word path, Design design) {
        return GivenTest.inFile(design, read(path));
    }
}
