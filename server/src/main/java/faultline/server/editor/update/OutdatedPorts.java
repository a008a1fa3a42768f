package faultline.server.editor.update;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortChange;
import faultline.grammar.netlist.RecordedPorts;
import faultline.grammar.patterns.PatternText;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import faultline.server.editor.snapshot.Snapshot;
import java.util.Optional;

/** Which of a document's tests were written for other ports than it has, and what became of those ports. */
public final class OutdatedPorts {
    private final Snapshot snapshot;
    private final Netlist netlist;
    private final RecordedPorts recorded;
    private final Optional<PortChange> remembered;

    public OutdatedPorts(Snapshot snapshot) {
        this.snapshot = snapshot;
        netlist = snapshot.netlist();
        recorded = new RecordedPorts(netlist.ports(), netlist.annotations());
        remembered = snapshot.cache()
                .writtenFor()
                .map(known -> known.ports().changeTo(netlist.ports().names()));
    }

    /** Whether lines of the document itself are outdated. Then a vector that was added would be in another order than theirs. */
    public boolean inLines() {
        return netlist.hasCircuit()
                && netlist.annotations().stream()
                        .anyMatch(line ->
                                (line.isPositional() || line instanceof Annotation.PortOrder) && of(line).isPresent());
    }

    /** Whether any line or pattern file is. This reads the files. */
    public boolean anywhere() {
        return inLines()
                || (netlist.hasCircuit()
                        && netlist.annotations(Annotation.Patterns.class).stream()
                                .anyMatch(line -> ofFile(line.file()).isPresent()));
    }

    Optional<PortChange> of(Annotation line) {
        return recorded.since(line)
                .or(() -> remembered.filter(
                        change -> snapshot.cache().writtenFor().orElseThrow().covers(line)))
                .filter(change -> !change.isNone());
    }

    /** For a file of lines. */
    Optional<PortChange> ofFile(Word path) {
        try {
            SourceText text = snapshot.files().read(path);
            if (PatternFiles.isForTester(text)
                    || FileNames.extension(path.text()).equals("csv")) {
                return Optional.empty();
            }
            return new PatternText(text, netlist)
                    .change()
                    .or(() -> remembered.filter(change -> snapshot.cache()
                            .writtenFor()
                            .orElseThrow()
                            .covers(snapshot.files().locate(path))))
                    .filter(change -> !change.isNone());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Since the tests last fitted. Tests that name their bits have no other record of a rename. */
    Optional<PortChange> remembered() {
        return remembered.filter(change -> !change.isNone());
    }
}
