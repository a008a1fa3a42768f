package faultline.server.editor.markers;

import faultline.grammar.formats.CompanionFile;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.editor.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A design's markers, sorted into those of a document and those of its other text: a Verilog netlist's companion file, or the
 * other way round. The first error in any further file, such as the library, is shown at the document's top.
 */
public record MarkersByFile(List<Problem> own, Optional<SourceText> other, List<Problem> ofOther) {

    public static MarkersByFile of(Snapshot snapshot, List<Problem> markers) {
        SourceText source = snapshot.source();
        Optional<SourceText> other = otherText(snapshot).filter(text -> text != source);
        List<Problem> own = new ArrayList<>();
        List<Problem> ofOther = new ArrayList<>();
        List<Problem> further = new ArrayList<>();
        for (Problem marker : markers) {
            SourceText text = marker.span().source();
            (text == source ? own : text == other.orElse(null) ? ofOther : further).add(marker);
        }
        further.stream()
                .filter(Problem::isError)
                .findFirst()
                .ifPresent(error -> own.add(Problem.error(
                        source.lineSpan(0), error.code(), error.span().location() + ": " + error.message())));
        return new MarkersByFile(own, other, ofOther);
    }

    private static Optional<SourceText> otherText(Snapshot snapshot) {
        Netlist netlist = snapshot.netlist();
        return switch (snapshot.kind()) {
            case VERILOG -> Optional.of(netlist.annotationText());
            case ANNOTATIONS ->
                Optional.of(netlist.source())
                        .filter(text -> !FileNames.isGzip(text.name())
                                && snapshot.fileOf(text)
                                        .flatMap(CompanionFile::of)
                                        .equals(snapshot.file()));
            case BENCH, OTHER_VERILOG -> Optional.empty();
        };
    }
}
