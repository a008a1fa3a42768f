package faultline.server.lsp;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/** The open documents. Their text changes only on the protocol's thread, so a request sees every edit sent before it. */
final class Documents {
    private final Map<String, Document> open = new ConcurrentHashMap<>();

    Optional<Document> find(String uri) {
        return Optional.ofNullable(open.get(uri));
    }

    List<Document> all() {
        return List.copyOf(open.values());
    }

    Document open(String uri, int version, String text) {
        Optional<Path> file = fileOf(uri);
        SourceText source = new SourceText(file.map(Path::toString).orElse(uri), text);
        return put(new Document(uri, version, Snapshot.of(source, file)));
    }

    Document change(Document document, int version, List<TextDocumentContentChangeEvent> changes) {
        SourceText source = document.snapshot().source();
        for (TextDocumentContentChangeEvent change : changes) {
            source = new SourceText(source.name(), changed(source, change));
        }
        return put(new Document(document.uri(), version, document.snapshot().withText(source)));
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

    void close(String uri) {
        open.remove(uri);
    }

    private static String changed(SourceText source, TextDocumentContentChangeEvent change) {
        if (change.getRange() == null) {
            return change.getText();
        }
        Span replaced = Ranges.span(source, change.getRange());
        String text = source.text();
        return String.join("", text.substring(0, replaced.start()), change.getText(), text.substring(replaced.end()));
    }

    /** The file behind a URI. Some clients leave spaces unescaped. */
    static Optional<Path> fileOf(String uri) {
        if (!uri.regionMatches(true, 0, "file:", 0, "file:".length())) {
            return Optional.empty();
        }
        try {
            String escaped = uri.replace(" ", "%20").replace("[", "%5B").replace("]", "%5D");
            return Optional.of(Path.of(URI.create(URI.create(escaped).toASCIIString())));
        } catch (IllegalArgumentException | FileSystemNotFoundException e) {
            return Optional.empty();
        }
    }
}
