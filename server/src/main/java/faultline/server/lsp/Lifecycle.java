package faultline.server.lsp;

import faultline.server.editor.snapshot.Focus;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;

/** Opens, changes and closes documents, and has each checked again when it, its files or the settings change. */
final class Lifecycle {
    private static final long MILLIS_BETWEEN_LOOKS = 500;

    private final Session session;
    private final Documents documents;
    private final Publisher publisher;
    private final Map<String, Checker> checkers = new ConcurrentHashMap<>();

    Lifecycle(Session session) {
        this.session = session;
        documents = session.documents();
        publisher = new Publisher(session.client());
        Future<?> unused = session.clock()
                .scheduleWithFixedDelay(
                        this::reloadChangedFiles, MILLIS_BETWEEN_LOOKS, MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
    }

    synchronized void open(TextDocumentItem item) {
        check(documents.open(
                item.getUri(),
                item.getVersion(),
                Objects.requireNonNullElse(item.getLanguageId(), ""),
                item.getText()));
    }

    synchronized void change(VersionedTextDocumentIdentifier id, List<TextDocumentContentChangeEvent> changes) {
        documents.find(id.getUri()).ifPresent(document -> {
            int version = Objects.requireNonNullElse(id.getVersion(), document.version() + 1);
            check(documents.change(document, version, changes));
        });
    }

    synchronized void close(String uri) {
        Optional<Document> partner = documents.close(uri);
        stop(uri);
        partner.ifPresent(other -> {
            stop(other.uri());
            check(other);
        });
    }

    private void stop(String uri) {
        Checker checker = checkers.remove(uri);
        if (checker != null) {
            checker.close(uri);
        }
    }

    void refocus(String uri, Focus focus) {
        synchronized (this) {
            documents
                    .find(uri)
                    .ifPresent(document ->
                            documents.put(document.with(document.snapshot().withFocus(focus))));
        }
        documents
                .find(uri)
                .map(document -> checkers.get(documents.netlistOf(document).uri()))
                .ifPresent(Checker::refocus);
    }

    void reloadAll() {
        checkers.keySet().forEach(this::reload);
    }

    void reloadChangedFiles() {
        checkers.forEach((uri, checker) -> {
            if (checker.noticeChangedFiles()) {
                reload(uri);
            }
        });
    }

    private void reload(String uri) {
        synchronized (this) {
            documents
                    .find(uri)
                    .ifPresent(document -> check(
                            documents.put(document.with(document.snapshot().reloaded()))));
        }
        publisher.refreshHints();
    }

    /** The netlist's checker serves its partner too. */
    private void check(Document changed) {
        Document document = documents.netlistOf(changed);
        Optional<Document> partner = documents.partnerOf(document);
        partner.ifPresent(other -> stop(other.uri()));
        checkers.computeIfAbsent(document.uri(), uri -> new Checker(session)).check(document, partner);
    }
}
