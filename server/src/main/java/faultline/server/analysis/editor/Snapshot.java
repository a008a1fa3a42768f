package faultline.server.analysis.editor;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.analysis.design.Design;
import java.nio.file.Path;
import java.util.Optional;

/** One version of a document. Taking one costs nothing: it is parsed and analysed when a feature first asks. */
public final class Snapshot {
    private final SourceText source;
    private final Optional<Path> file;
    private final Focus focus;
    private final History history;
    private final Memo<Netlist> netlist;
    private final Memo<Optional<Analysis>> analysis;

    private Snapshot(
            SourceText source,
            Optional<Path> file,
            Focus focus,
            History history,
            Memo<Netlist> netlist,
            Memo<Optional<Analysis>> analysis) {
        this.source = source;
        this.file = file;
        this.focus = focus;
        this.history = history;
        this.netlist = netlist;
        this.analysis = analysis;
    }

    /** The file is absent for a document that was never saved. */
    public static Snapshot of(SourceText source, Optional<Path> file) {
        return unanalysed(source, file, Focus.NONE, new History(), parsing(source));
    }

    public Snapshot withText(SourceText changed) {
        return unanalysed(changed, file, focus, history, parsing(changed));
    }

    public Snapshot withFocus(Focus chosen) {
        return new Snapshot(source, file, chosen, history, netlist, analysis);
    }

    /** The same text, to be analysed again with the files that it names as they are now. */
    public Snapshot reloaded() {
        return unanalysed(source, file, focus, history, netlist);
    }

    public SourceText source() {
        return source;
    }

    public Optional<Path> file() {
        return file;
    }

    public Focus focus() {
        return focus;
    }

    public History history() {
        return history;
    }

    public Netlist netlist() {
        return netlist.get();
    }

    /** Absent while the statements have errors, since there is then no circuit. */
    public Optional<Analysis> analysis() {
        return analysis.get();
    }

    /** The analysis, or a {@link Refusal}. */
    public Analysis requireAnalysis() {
        return analysis().orElseThrow(() -> new Refusal("the solver waits for the errors in the netlist to be fixed"));
    }

    /** Where a path in an annotation leads, if the document has a folder and the path is well formed. */
    public Optional<Path> beside(String relative) {
        return new DiskFiles(file).resolve(relative);
    }

    private static Memo<Netlist> parsing(SourceText source) {
        return new Memo<>(() -> BenchReader.read(source));
    }

    private static Snapshot unanalysed(
            SourceText source, Optional<Path> file, Focus focus, History history, Memo<Netlist> netlist) {
        Memo<Optional<Analysis>> analysis = new Memo<>(() -> Optional.of(netlist.get())
                .filter(Netlist::hasCircuit)
                .map(sound -> new Analysis(new Design(sound), new DiskFiles(file), history)));
        return new Snapshot(source, file, focus, history, netlist, analysis);
    }
}
