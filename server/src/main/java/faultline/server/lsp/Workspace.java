package faultline.server.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;

/** Routes the {@code workspace/} messages to their handlers. */
record Workspace(Session session, Lifecycle lifecycle, Commands commands) implements WorkspaceService {
    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {
        Json settings = Json.of(params.getSettings()).at("faultline");
        Settings before = session.client().settings();
        if (settings.isPresent()) {
            session.client().configure(settings);
        }
        if (!session.client().settings().equals(before)) {
            lifecycle.reloadAll();
        }
    }

    /** The server looks at the files by itself. A client that watches them too only makes it look sooner. */
    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        session.clock().execute(lifecycle::reloadChangedFiles);
    }

    @Override
    public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
        session.client().changeFolders(params.getEvent());
    }

    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
        return commands.execute(params);
    }

    @Override
    public CompletableFuture<Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>> symbol(
            WorkspaceSymbolParams params) {
        List<Document> open = session.documents().all();
        return session.requests()
                .run(request -> Either.forRight(SymbolHandler.search(
                        WorkspaceFiles.with(open, session.client().folders()), params.getQuery())));
    }
}
