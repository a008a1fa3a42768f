package faultline.server.editor.snapshot;

import com.google.common.base.Suppliers;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.lowering.TestMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
        DiskFiles files,
        Supplier<Netlist> parsed,
        Supplier<Optional<Analysis>> analysed) {
    public static Snapshot of(SourceText source, Optional<Path> file) {
        DocumentCache cache = new DocumentCache();
        return unanalysed(source, file, Focus.NONE, cache, Map.of(), reading(source, cache));
    }

    public Snapshot withText(SourceText changed) {
        return unanalysed(changed, file, focus, cache, Map.of(), reading(changed, cache));
    }

    public Snapshot withFocus(Focus chosen) {
        return new Snapshot(source, file, chosen, cache, files, parsed, analysed);
    }

    /** What the document would be with this text, and with these texts in its files. It leaves no trace in the cache. */
    public Snapshot drafted(String text, Map<Path, String> drafts) {
        SourceText draft = new SourceText(source.name(), text);
        DocumentCache own = new DocumentCache();
        return unanalysed(draft, file, focus, own, drafts, reading(draft, own));
    }

    /** What messages call the document. */
    public String name() {
        return file.map(path -> String.valueOf(path.getFileName()))
                .orElse(source.name().replaceFirst(".*[:/]", ""));
    }

    /** Whether two versions differ only in comments and in the blanks between statements. */
    public boolean meansTheSameAs(Snapshot other) {
        return source == other.source
                || (sameTexts(netlist().statements(), other.netlist().statements(), Statement::span)
                        && sameTexts(netlist().annotations(), other.netlist().annotations(), Annotation::span)
                        && netlist().problems().size()
                                == other.netlist().problems().size());
    }

    private static <T> boolean sameTexts(List<T> first, List<T> second, Function<T, Span> span) {
        return first.size() == second.size()
                && IntStream.range(0, first.size())
                        .allMatch(i -> span.apply(first.get(i))
                                .text()
                                .equals(span.apply(second.get(i)).text()));
    }

    /** The same text, to be analysed again with the files that it names as they are now. */
    public Snapshot reloaded() {
        cache.patterns().keepOnly(Set.of());
        return unanalysed(source, file, focus, cache, Map.of(), parsed);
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
            SourceText source,
            Optional<Path> file,
            Focus focus,
            DocumentCache cache,
            Map<Path, String> drafts,
            Supplier<Netlist> netlist) {
        DiskFiles files = new DiskFiles(file, cache.patterns(), drafts);
        Supplier<Optional<Analysis>> analysis = Suppliers.memoize(() -> Optional.of(netlist.get())
                .filter(Netlist::isSolvable)
                .map(sound -> analyse(sound, file, files, cache)));
        return new Snapshot(source, file, focus, cache, files, netlist, analysis);
    }

    private static Analysis analyse(Netlist netlist, Optional<Path> file, DiskFiles files, DocumentCache cache) {
        cache.patterns()
                .keepOnly(netlist.annotations().stream()
                        .flatMap(line -> line.files().stream())
                        .flatMap(path -> DiskFiles.resolve(file, path.text()).stream())
                        .collect(Collectors.toSet()));

        return new Analysis(
                files.accepted(new Design(netlist, TestMode.of(netlist).with(TestMode.Feature.STUCK_LINES))),
                files,
                cache);
    }
}
