package faultline.server.lsp;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The life of a connection, from {@code initialize} to {@code exit}. */
final class FaultlineServer implements LanguageServer {
    private final Session session;
    private final TextDocuments textDocuments;
    private final Workspace workspace;
    private final Commands commands;
    private final ViewRequests views;
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private volatile boolean shutDown;

    FaultlineServer(Session session) {
        this.session = session;
        Lifecycle lifecycle = new Lifecycle(session);
        commands = new Commands(session, lifecycle);
        views = new ViewRequests(session.requests(), lifecycle::refocus);
        textDocuments = new TextDocuments(session, lifecycle);
        workspace = new Workspace(session, lifecycle, commands);
    }

    ViewRequests views() {
        return views;
    }

    CompletableFuture<Integer> exitCode() {
        return exitCode;
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        session.workers().execute(HoverWarmUp::run);
        session.client().introduce(params);
        // A client in another container has a process that cannot be seen from here. Its end closes the streams.
        Optional.ofNullable(params.getProcessId())
                .flatMap(pid -> ProcessHandle.of(pid))
                .ifPresent(this::endWith);
        ServerInfo info = new ServerInfo("Faultline", getClass().getPackage().getImplementationVersion());
        return CompletableFuture.completedFuture(new InitializeResult(Capabilities.offeredTo(session.client()), info));
    }

    private void endWith(ProcessHandle client) {
        Future<?> unused = session.clock()
                .scheduleWithFixedDelay(
                        () -> {
                            if (!client.isAlive()) {
                                exit();
                            }
                        },
                        1,
                        1,
                        TimeUnit.SECONDS);
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        exitCode.complete(shutDown ? 0 : 1);
    }

    @Override
    public void cancelProgress(WorkDoneProgressCancelParams params) {
        commands.cancel(params.getToken());
    }

    @Override
    public void setTrace(SetTraceParams params) {
        // The server has no trace of its own to turn on; the default would throw.
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return textDocuments;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return workspace;
    }
}
