package faultline.server.lsp;

import faultline.grammar.text.SourceText;
import faultline.server.editor.hover.Hovers;
import faultline.server.edits.Edit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;

/** A document in a {@link TestClient}: its text, and what the server has said about it. */
public final class Buffer {
    private final TestClient client;
    private final String uri;
    private SourceText source;
    private int version = 1;
    private volatile long sentAt;
    private PublishDiagnosticsParams published = new PublishDiagnosticsParams("", List.of(), 0);
    private FaultlineClient.Status status;

    Buffer(TestClient client, String uri, String text) {
        this.client = client;
        this.uri = uri;
        source = new SourceText(uri, text);
    }

    public TextDocumentIdentifier id() {
        return new TextDocumentIdentifier(uri);
    }

    public synchronized String text() {
        return source.text();
    }

    public synchronized Position position(int offset) {
        return Ranges.position(source, offset);
    }

    /** When the last change was handed to the connection, by {@link System#nanoTime}. */
    public long sentAt() {
        return sentAt;
    }

    /** Asks again while the answer is only a draft, as it may be on a busy machine. */
    public MarkupContent wholeHover(Position place) {
        MarkupContent hover;
        int tries = 0;
        do {
            hover = TestClient.await(client.features().hover(new HoverParams(id(), place)))
                    .getContents()
                    .getRight();
        } while (hover.getValue().endsWith(Hovers.UNFINISHED) && ++tries < 100);
        return hover;
    }

    /** Where the text first occurs. */
    public Position positionOf(String text) {
        return position(text().indexOf(text));
    }

    public Range whole() {
        return new Range(position(0), position(text().length()));
    }

    public void replace(String old, String replacement) {
        int start = text().indexOf(old);
        replace(start, start + old.length(), replacement);
    }

    public void replace(int start, int end, String replacement) {
        List<TextDocumentContentChangeEvent> change =
                List.of(new TextDocumentContentChangeEvent(new Range(position(start), position(end)), replacement));
        send(text().substring(0, start) + replacement + text().substring(end), change);
    }

    /** Sends the whole text, as a client without incremental changes does. */
    public void replaceAll(String text) {
        send(text, List.of(new TextDocumentContentChangeEvent(text)));
    }

    /** Closes the document and opens it with another text. Versions go on, so no answer is taken for the wrong text. */
    public void reopen(String text) {
        close();
        client.features().didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "bench", take(text), text)));
    }

    public void close() {
        client.features().didClose(new DidCloseTextDocumentParams(id()));
    }

    public CompletableFuture<Object> run(String command, Map<String, Object> arguments) {
        Map<String, Object> argument = new HashMap<>(arguments);
        argument.put("uri", uri);
        return client.run(new Command(command, "faultline." + command, List.of(argument)));
    }

    /** The first diagnostics of this version that satisfy the condition. */
    public synchronized List<Diagnostic> awaitDiagnostics(Predicate<List<Diagnostic>> wanted) {
        waitUntil(() -> Objects.equals(published.getVersion(), version) && wanted.test(published.getDiagnostics()));
        return published.getDiagnostics();
    }

    /** The last diagnostics of this version. It needs a client that asks for status notifications. */
    public synchronized List<Diagnostic> settledDiagnostics() {
        settledStatus();
        return published.getDiagnostics();
    }

    public synchronized FaultlineClient.Status settledStatus() {
        waitUntil(() ->
                status != null && status.version() == version && !status.state().equals("checking"));
        return status;
    }

    boolean apply(int editedVersion, List<TextEdit> edits) {
        String edited;
        synchronized (this) {
            if (editedVersion != version) {
                return false;
            }
            edited = Edit.apply(
                    source,
                    edits.stream()
                            .map(edit -> new Edit(Ranges.span(source, edit.getRange()), edit.getNewText()))
                            .toList());
        }
        replaceAll(edited);
        return true;
    }

    synchronized void receive(PublishDiagnosticsParams params) {
        published = params;
        notifyAll();
    }

    synchronized void receive(FaultlineClient.Status latest) {
        status = latest;
        notifyAll();
    }

    private void send(String text, List<TextDocumentContentChangeEvent> changes) {
        VersionedTextDocumentIdentifier id = new VersionedTextDocumentIdentifier(uri, take(text));
        sentAt = System.nanoTime();
        client.features().didChange(new DidChangeTextDocumentParams(id, changes));
    }

    /** Returns the text's version. */
    private synchronized int take(String text) {
        source = new SourceText(uri, text);
        return ++version;
    }

    private void waitUntil(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TestClient.PATIENCE_SECONDS);
        try {
            while (!condition.getAsBoolean()) {
                if (System.nanoTime() - deadline > 0 || !client.failures.isEmpty()) {
                    throw new AssertionError("still " + published + " and " + client.failures + " for:\n" + text());
                }
                wait(1_000);
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
