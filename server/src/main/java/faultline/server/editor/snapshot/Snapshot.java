package faultline.server.editor.snapshot;

import com.google.common.base.Suppliers;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * One version of a document. Taking one costs nothing: it is parsed and analysed once, when a feature first asks.
 *
 * @param file absent for a document that was never saved
 */
public record Snapshot(
        SourceText source,
        Optional<Path> file,
        Focus focus,
        DocumentCache cache,
        Supplier<Netlist> parsed,
        Supplier<Optional<Analysis>> analysed) {
    public static Snapshot of(SourceText source, Optional<Path> file) {
        DocumentCache cache = new DocumentCache();
        return unanalysed(source, file, Focus.NONE, cache, reading(source, cache));
    }

    public Snapshot withText(SourceText changed) {
        return unanalysed(changed, file, focus, cache, reading(changed, cache));
    }

    public Snapshot withFocus(Focus chosen) {
        return new Snapshot(source, file, chosen, cache, parsed, analysed);
    }

    /** The same text, to be analysed again with the files that it names as they are now. */
    public Snapshot reloaded() {
        cache.patterns().keepOnly(Set.of());
        return unanalysed(source, file, focus, cache, parsed);
    }

    public Netlist netlist() {
        return parsed.get();
    }

    /** Absent until the netlist {@linkplain Netlist#isSolvable is solvable}. */
    public Optional<Analysis> analysis() {
        return analysed.get();
    }

    /** The analysis, or an {@link InputException}. */
    public Analysis requireAnalysis() {
        return analysis()
                .orElseThrow(() -> new InputException("the solver waits for the errors in the netlist to be fixed"));
    }

    /** Where a path in an annotation leads, if the document has a folder and the path is well formed. */
    public Optional<Path> beside(String relative) {
        return DiskFiles.resolve(file, relative);
    }

    /** Static, so that a version does not hold on to the one before it. */
    private static Supplier<Netlist> reading(SourceText source, DocumentCache cache) {
        return Suppliers.memoize(() -> cache.read(source));
    }

    private static Snapshot unanalysed(
            SourceText source, Optional<Path> file, Focus focus, DocumentCache cache, Supplier<Netlist> netlist) {
        Supplier<Optional<Analysis>> analysis = Suppliers.memoize(
                () -> Optional.of(netlist.get()).filter(Netlist::isSolvable).map(sound -> analyse(sound, file, cache)));
        return new Snapshot(source, file, focus, cache, netlist, analysis);
    }

    private static Analysis analyse(Netlist netlist, Optional<Path> file, DocumentCache cache) {
        cache.patterns()
                .keepOnly(netlist.annotations().stream()
                        .flatMap(line -> line.files().stream())
                        .flatMap(path -> DiskFiles.resolve(file, path.text()).stream())
                        .collect(Collectors.toSet()));
        DiskFiles files = new DiskFiles(file, cache.patterns());
        return new Analysis(files.accepted(new Design(netlist)), files, cache);
    }
}
