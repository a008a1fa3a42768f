package faultline.server.editor.snapshot;

import com.google.common.base.Suppliers;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One version of a document. Taking one costs nothing: it is parsed and analysed when a feature first asks. */
public final class Snapshot {
    private final SourceText source;
    private final Optional<Path> file;
    private final Focus focus;
    private final DocumentCache history;
    private final Supplier<Netlist> netlist;
    private final Supplier<Optional<Analysis>> analysis;

    private Snapshot(
            SourceText source,
            Optional<Path> file,
            Focus focus,
            DocumentCache history,
            Supplier<Netlist> netlist,
            Supplier<Optional<Analysis>> analysis) {
        this.source = source;
        this.file = file;
        this.focus = focus;
        this.history = history;
        this.netlist = netlist;
        this.analysis = analysis;
    }

    /** The file is absent for a document that was never saved. */
    public static Snapshot of(SourceText source, Optional<Path> file) {
        DocumentCache history = new DocumentCache();
        return unanalysed(source, file, Focus.NONE, history, reading(source, history));
    }

    public Snapshot withText(SourceText changed) {
        return unanalysed(changed, file, focus, history, reading(changed, history));
    }

    public Snapshot withFocus(Focus chosen) {
        return new Snapshot(source, file, chosen, history, netlist, analysis);
    }

    /** The same text, to be analysed again with the files that it names as they are now. */
    public Snapshot reloaded() {
        history.patterns().keepOnly(Set.of());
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

    public DocumentCache history() {
        return history;
    }

    public Netlist netlist() {
        return netlist.get();
    }

    /** Absent until the netlist {@linkplain Netlist#isSolvable is solvable}. */
    public Optional<Analysis> analysis() {
        return analysis.get();
    }

    /** The analysis, or a {@link Refusal}. */
    public Analysis requireAnalysis() {
        return analysis().orElseThrow(() -> new Refusal("the solver waits for the errors in the netlist to be fixed"));
    }

    /** Where a path in an annotation leads, if the document has a folder and the path is well formed. */
    public Optional<Path> beside(String relative) {
        return DiskFiles.resolve(file, relative);
    }

    /** Static, so that a version does not hold on to the one before it. */
    private static Supplier<Netlist> reading(SourceText source, DocumentCache history) {
        return Suppliers.memoize(() -> history.read(source));
    }

    private static Snapshot unanalysed(
            SourceText source, Optional<Path> file, Focus focus, DocumentCache history, Supplier<Netlist> netlist) {
        Supplier<Optional<Analysis>> analysis = Suppliers.memoize(() ->
                Optional.of(netlist.get()).filter(Netlist::isSolvable).map(sound -> analyse(sound, file, history)));
        return new Snapshot(source, file, focus, history, netlist, analysis);
    }

    private static Analysis analyse(Netlist netlist, Optional<Path> file, DocumentCache history) {
        history.patterns()
                .keepOnly(netlist.annotations().stream()
                        .flatMap(Links::paths)
                        .flatMap(path -> DiskFiles.resolve(file, path.text()).stream())
                        .collect(Collectors.toSet()));
        return new Analysis(new Design(netlist), new DiskFiles(file, history.patterns()), history);
    }
}
