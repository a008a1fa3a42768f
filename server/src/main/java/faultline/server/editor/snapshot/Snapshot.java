package faultline.server.editor.snapshot;

import com.google.common.base.Suppliers;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.formats.CompanionFile;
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
import java.util.stream.Stream;

/**
 * One version of a document. Taking one costs nothing: it is parsed and analysed once, when a feature first asks.
 *
 * @param file absent for a document that was never saved
 * @param partner a Verilog netlist and its companion file are one design. This is the other's text, if that is open too
 */
public record Snapshot(
        SourceText source,
        Optional<Path> file,
        DocumentKind kind,
        Optional<SourceText> partner,
        Focus focus,
        DocumentCache cache,
        DiskFiles files,
        Supplier<Netlist> parsed,
        Supplier<Optional<Analysis>> analysed) {
    public static Snapshot of(SourceText source, Optional<Path> file) {
        return of(source, file, DocumentKind.of(file, ""));
    }

    public static Snapshot of(SourceText source, Optional<Path> file, DocumentKind kind) {
        return unread(
                source, file, kind, Optional.empty(), Focus.NONE, new DocumentCache(new SeveralFiles()), Map.of());
    }

    public Snapshot withText(SourceText changed) {
        return unread(changed, file, kind, partner, focus, cache, Map.of());
    }

    public Snapshot withPartner(Optional<SourceText> other) {
        DocumentKind now =
                !kind.isVerilog() ? kind : other.isPresent() ? DocumentKind.VERILOG : DocumentKind.of(file, "");
        return unread(source, file, now, other, focus, cache, Map.of());
    }

    public Snapshot withFocus(Focus chosen) {
        return new Snapshot(source, file, kind, partner, chosen, cache, files, parsed, analysed);
    }

    /** The same design and findings, as the document of its other text. */
    public Snapshot seenFrom(SourceText other, Optional<Path> otherFile) {
        DocumentKind otherKind = kind.isVerilog() ? DocumentKind.ANNOTATIONS : DocumentKind.VERILOG;
        return new Snapshot(other, otherFile, otherKind, Optional.of(source), focus, cache, files, parsed, analysed);
    }

    /** The document that actions write their lines to. */
    public Snapshot annotations() {
        return kind == DocumentKind.VERILOG && netlist().annotationText() != source
                ? seenFrom(netlist().annotationText(), file.flatMap(CompanionFile::of))
                : this;
    }

    /** What the document would be with this text, and with these texts in its files. It leaves no findings in the cache. */
    public Snapshot drafted(String text, Map<Path, String> drafts) {
        return unread(
                new SourceText(source.name(), text),
                file,
                kind,
                partner,
                focus,
                new DocumentCache(cache.several()),
                drafts);
    }

    /** The files that decide which texts make up the design, as far as they come from the disk. */
    List<Path> neighbours() {
        if (partner.isPresent() || kind == DocumentKind.BENCH) {
            return List.of();
        }
        Path own = file.orElseThrow();
        List<Path> netlists = kind.isVerilog() ? List.of(own) : SeveralFiles.netlistCandidates(source, own);
        return netlists.stream()
                .flatMap(netlist -> Stream.concat(Stream.of(netlist), CompanionFile.of(netlist).stream()))
                .filter(other -> !other.equals(own))
                .toList();
    }

    /** The file of one of the design's texts. */
    public Optional<Path> fileOf(SourceText text) {
        return text == source ? file : beside(text.name());
    }

    /** What messages call the document. */
    public String name() {
        return file.map(path -> String.valueOf(path.getFileName()))
                .orElse(source.name().replaceFirst(".*[:/]", ""));
    }

    /** Whether two versions differ only in comments and in the blanks between statements. */
    public boolean meansTheSameAs(Snapshot other) {
        return parsed == other.parsed
                || ((kind == DocumentKind.BENCH
                                ? sameTexts(
                                        netlist().statements(), other.netlist().statements(), Statement::span)
                                : netlist()
                                        .source()
                                        .text()
                                        .equals(other.netlist().source().text()))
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
        return kind == DocumentKind.BENCH
                ? unanalysed(source, file, kind, partner, focus, cache, Map.of(), parsed)
                : withPartner(partner);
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
    private static Snapshot unread(
            SourceText source,
            Optional<Path> file,
            DocumentKind kind,
            Optional<SourceText> partner,
            Focus focus,
            DocumentCache cache,
            Map<Path, String> drafts) {
        return unanalysed(source, file, kind, partner, focus, cache, drafts, Suppliers.memoize(() -> switch (kind) {
            case BENCH -> cache.read(source);
            case VERILOG -> cache.several().ofVerilog(source, file.orElseThrow(), partner);
            case ANNOTATIONS -> cache.several().ofAnnotations(source, file.orElseThrow(), partner);
            case OTHER_VERILOG -> BenchReader.read(new SourceText(source.name(), ""));
        }));
    }

    private static Snapshot unanalysed(
            SourceText source,
            Optional<Path> file,
            DocumentKind kind,
            Optional<SourceText> partner,
            Focus focus,
            DocumentCache cache,
            Map<Path, String> drafts,
            Supplier<Netlist> netlist) {
        DiskFiles files = new DiskFiles(file, cache.patterns(), drafts);
        Supplier<Optional<Analysis>> analysis = Suppliers.memoize(() -> Optional.of(netlist.get())
                .filter(Netlist::isSolvable)
                .map(sound -> analyse(sound, file, files, cache)));
        return new Snapshot(source, file, kind, partner, focus, cache, files, netlist, analysis);
    }

    private static Analysis analyse(Netlist netlist, Optional<Path> file, DiskFiles files, DocumentCache cache) {
        cache.patterns()
                .keepOnly(netlist.annotations().stream()
                        .flatMap(line -> line.files().stream())
                        .flatMap(path -> DiskFiles.resolve(file, path).stream())
                        .collect(Collectors.toSet()));

        return new Analysis(
                files.accepted(new Design(netlist, TestMode.of(netlist).with(TestMode.Feature.STUCK_LINES))),
                files,
                cache);
    }
}
