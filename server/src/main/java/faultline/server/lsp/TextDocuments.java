package faultline.server.lsp;

import faultline.server.analysis.editor.Navigation;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;

/** Routes the {@code textDocument/} messages to their handlers. */
final class TextDocuments implements TextDocumentService {
    private final Session session;

    TextDocuments(Session session) {
        this.session = session;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem item = params.getTextDocument();
        publish(session.documents().open(item.getUri(), item.getVersion(), item.getText()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        session.documents()
                .find(params.getTextDocument().getUri())
                .ifPresent(document -> publish(session.documents()
                        .change(document, params.getTextDocument().getVersion(), params.getContentChanges())));
    }

    private void publish(Document document) {
        List<Diagnostic> diagnostics = document.snapshot().netlist().problems().stream()
                .map(problem -> new Diagnostic(
                        Ranges.of(problem.span()),
                        problem.message(),
                        problem.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                        "faultline",
                        problem.code()))
                .toList();
        session.client()
                .remote()
                .publishDiagnostics(new PublishDiagnosticsParams(document.uri(), diagnostics, document.version()));
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        session.documents().close(params.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {}

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        String uri = params.getTextDocument().getUri();
        return session.requests()
                .answer(
                        uri,
                        snapshot -> Either.forLeft(
                                Navigation.definitions(snapshot, Ranges.offset(snapshot.source(), params.getPosition()))
                                        .stream()
                                        .map(found -> new Location(uri, Ranges.of(found.span())))
                                        .toList()));
    }
}
