package faultline.server.lsp;

import com.google.common.escape.Escaper;
import com.google.common.net.PercentEscaper;
import faultline.grammar.formats.CompanionFile;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.TextChange;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/** The open documents. Their text changes only on the protocol's thread, so a request sees every edit sent before it. */
final class Documents {
    private static final Escaper ILLEGAL_IN_URIS = new PercentEscaper("-._~!$&'()*+,;=:@/%", false);

    private final Map<String, Document> open = new ConcurrentHashMap<>();
    private final Map<String, String> partners = new ConcurrentHashMap<>();

    Optional<Document> find(String uri) {
        return Optional.ofNullable(open.get(uri));
    }

    List<Document> all() {
        return List.copyOf(open.values());
    }

    Document open(String uri, int version, String language, String text) {
        Optional<Path> file = fileOf(uri);
        SourceText source =
                new SourceText(file.map(Path::getFileName).map(Path::toString).orElse(uri), text);
        close(uri);
        Snapshot alone = Snapshot.of(source, file, DocumentKind.of(file, language));
        Optional<Document> other = open.values().stream()
                .filter(one -> !partners.containsKey(one.uri())
                        && (isCompanion(alone, one.snapshot()) || isCompanion(one.snapshot(), alone)))
                .findFirst();
        other.ifPresent(one -> {
            partners.put(uri, one.uri());
            partners.put(one.uri(), uri);
        });
        return put(new Document(
                uri,
                version,
                other.map(one -> one.snapshot().withPartner(Optional.of(source)).seenFrom(source, file))
                        .orElse(alone)));
    }

    private static boolean isCompanion(Snapshot annotations, Snapshot netlist) {
        return annotations.kind() == DocumentKind.ANNOTATIONS
                && netlist.kind().isVerilog()
                && netlist.file().flatMap(CompanionFile::of).equals(annotations.file());
    }

    /** The companion file of a Verilog netlist, or the other way round, if both are open. They share one analysis. */
    Optional<Document> partnerOf(Document document) {
        return Optional.ofNullable(partners.get(document.uri())).flatMap(this::find);
    }

    /** The one of two partners that is the netlist. */
    Document netlistOf(Document document) {
        return document.snapshot().kind().isVerilog()
                ? document
                : partnerOf(document).orElse(document);
    }

    Document annotationsOf(Document document) {
        return document.snapshot().kind().isVerilog() ? partnerOf(document).orElse(document) : document;
    }

    /** Where a text of the document's design is found. */
    Optional<String> uriOf(Document document, SourceText text) {
        return Stream.concat(Stream.of(document), partnerOf(document).stream())
                .filter(one -> one.snapshot().source().name().equals(text.name()))
                .map(Document::uri)
                .findFirst()
                .or(() -> document.snapshot()
                        .fileOf(text)
                        .filter(file -> !FileNames.isGzip(file.toString()))
                        .map(file -> file.toUri().toString()));
    }

    Document change(Document document, int version, List<TextDocumentContentChangeEvent> changes) {
        SourceText source = document.snapshot().source();
        Revision revision = document.revision();
        for (TextDocumentContentChangeEvent change : changes) {
            Span replaced = change.getRange() == null
                    ? source.span(0, source.text().length())
                    : Ranges.span(source, change.getRange());
            String before = source.text();
            source = new SourceText(
                    source.name(),
                    String.join(
                            "",
                            before.substring(0, replaced.start()),
                            change.getText(),
                            before.substring(replaced.end())));
            revision = revision.followedBy(
                    change.getRange() == null
                            ? TextChange.between(before, source.text())
                            : new TextChange(
                                    replaced.start(),
                                    replaced.end(),
                                    replaced.start() + change.getText().length()));
        }
        return put(new Document(document.uri(), version, document.snapshot().withText(source), revision));
    }

    Document put(Document document) {
        open.put(document.uri(), document);
        partnerOf(document)
                .ifPresent(other -> open.put(
                        other.uri(),
                        other.with(document.snapshot()
                                .seenFrom(
                                        other.snapshot().source(),
                                        other.snapshot().file()))));
        return document;
    }

    /** Whether the document is still open, with the text that it had. */
    boolean hasTextOf(Document earlier) {
        Document now = open.get(earlier.uri());
        return now != null && now.snapshot().source() == earlier.snapshot().source();
    }

    /** Turns true once the document is closed, or is another netlist than it was. A comment or a half-typed line is not. */
    BooleanSupplier outdating(Document earlier) {
        AtomicReference<Supplier<Netlist>> judged =
                new AtomicReference<>(earlier.snapshot().parsed());
        AtomicBoolean outdated = new AtomicBoolean();
        return () -> {
            Document now = open.get(earlier.uri());
            if (now != null && now.snapshot().parsed() != judged.get() && !outdated.get()) {
                judged.set(now.snapshot().parsed());
                outdated.compareAndSet(
                        false,
                        now.snapshot().netlist().hasCircuit() && !now.snapshot().meansTheSameAs(earlier.snapshot()));
            }
            return now == null || outdated.get();
        };
    }

    /** Returns its partner, which takes this text from the disk from now on. */
    Optional<Document> close(String uri) {
        open.remove(uri);
        Optional<Document> other = Optional.ofNullable(partners.remove(uri)).flatMap(this::find);
        other.ifPresent(one -> partners.remove(one.uri()));
        return other.map(one -> put(one.with(one.snapshot().withPartner(Optional.empty()))));
    }

    /** The file behind a URI. Clients differ in what they leave unescaped: spaces, brackets, {@code ^}, {@code |}. */
    static Optional<Path> fileOf(String uri) {
        if (!uri.regionMatches(true, 0, "file:", 0, "file:".length())) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    Path.of(URI.create(ILLEGAL_IN_URIS.escape(uri.replaceAll("%(?!\\p{XDigit}{2})", "%25")))));
        } catch (IllegalArgumentException | FileSystemNotFoundException e) {
            return Optional.empty();
        }
    }
}
