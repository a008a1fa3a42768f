package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextStream;
import faultline.grammar.text.Word;
import java.util.List;

/** Opens the files that annotations name. */
@FunctionalInterface
public interface NeighbourFiles {
    /** The text at a path that is relative to the text in which it stands, or an {@link InputException}. */
    SourceText read(Word path);

    /** The same for a file that is too long to hold. */
    default TextStream.Source stream(Word path) {
        return TextStream.Source.of(read(path));
    }

    /** The design, ready for the patterns of every file that its netlist names and that can be read. */
    default Design accepted(Design design) {
        Design wider = design;
        for (Word path : design.netlist().soundAnnotations().stream()
                .filter(line -> line instanceof Annotation.Patterns || line instanceof Annotation.ObserveLog)
                .flatMap(line -> line.files().stream())
                .toList()) {
            try {
                wider = wider.acceptingVectors(unusualVectors(path, design.netlist()));
            } catch (InputException e) {
                // The line that names the file reports it.
            }
        }
        return wider;
    }

    default List<String> unusualVectors(Word path, Netlist netlist) {
        return GivenTest.unusualVectors(netlist, read(path));
    }

    /** The tests of a pattern file, or an {@link InputException}. */
    default List<GivenTest> patterns(Word path, Design design) {
        return GivenTest.inFile(design, read(path));
    }
}
