package faultline.server.lsp;

import com.google.common.escape.Escaper;
import com.google.common.net.PercentEscaper;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.TextChange;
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
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/** The open documents. Their text changes only on the protocol's thread, so a request sees every edit sent before it. */
final class Documents {
    private static final Escaper ILLEGAL_IN_URIS = new PercentEscaper("-._~!$&'()*+,;=:@/%", false);

    private final Map<String, Document> open = new ConcurrentHashMap<>();

    Optional<Document> find(String uri) {
        return Optional.ofNullable(open.get(uri));
    }

    List<Document> all() {
        return List.copyOf(open.values());
    }

    Document open(String uri, int version, String text) {
        Optional<Path> file = fileOf(uri);
        SourceText source =
                new SourceText(file.map(Path::getFileName).map(Path::toString).orElse(uri), text);
        return put(new Document(uri, version, Snapshot.of(source, file)));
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
        return document;
    }

    /** Whether the document is still open, with the text that it had. */
    boolean hasTextOf(Document earlier) {
        Document now = open.get(earlier.uri());
        return now != null && now.snapshot().source() == earlier.snapshot().source();
    }

    /** Turns true once the document is closed, or is another netlist than it was. A comment or a half-typed line is not. */
    BooleanSupplier outdating(Document earlier) {
        AtomicReference<SourceText> judged =
                new AtomicReference<>(earlier.snapshot().source());
        AtomicBoolean outdated = new AtomicBoolean();
        return () -> {
            Document now = open.get(earlier.uri());
            if (now != null && now.snapshot().source() != judged.get() && !outdated.get()) {
                judged.set(now.snapshot().source());
                outdated.compareAndSet(
                        false,
                        now.snapshot().netlist().hasCircuit() && !now.snapshot().meansTheSameAs(earlier.snapshot()));
            }
            return now == null || outdated.get();
        };
    }

    void close(String uri) {
        open.remove(uri);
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
