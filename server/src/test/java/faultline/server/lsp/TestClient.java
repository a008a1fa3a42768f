package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.ShowDocumentResult;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An editor for tests. It speaks the real protocol over streams, and keeps its documents as {@link Buffer}s. */
public final class TestClient implements FaultlineClient, AutoCloseable {
    /** The {@code initialize} of a client that can do everything. */
    public static final String EVERY_ABILITY = """
            {"capabilities": {
               "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true},
                             "codeLens": {"refreshSupport": true}, "inlayHint": {"refreshSupport": true}},
               "window": {"workDoneProgress": true, "showMessage": {}, "showDocument": {"support": true}},
               "textDocument": {
                 "hover": {"contentFormat": ["markdown"]},
                 "completion": {"completionItem": {"snippetSupport": true}},
                 "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
                 "rename": {"prepareSupport": true},
                 "publishDiagnostics": {"tagSupport": {"valueSet": [1]}},
                 "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}},
             "initializationOptions": {"commandLinks": true, "statusNotifications": true, "awaitCommands": true}}
            """;

    public static final String NO_ABILITY = "{\"capabilities\": {}}";

    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    /** Only a hung server takes this long. */
    static final int PATIENCE_SECONDS = 120;

    final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    final BlockingQueue<ProgressParams> progress = new LinkedBlockingQueue<>();
    /** What the server logged as errors, and the methods that it called of those that a client must declare. */
    final List<String> failures = new CopyOnWriteArrayList<>();

    final Set<String> optionalCalls = ConcurrentHashMap.newKeySet();
    /** The button that the user presses when asked. */
    volatile String button = "";

    /** Some editors answer a question with an error. */
    volatile boolean canAsk = true;

    /** What the user does before answering a question. */
    volatile Runnable whileAsked = () -> {};

    final BlockingQueue<String> shownDocuments = new LinkedBlockingQueue<>();

    private volatile boolean acceptsEdits = true;

    private final Map<String, Buffer> buffers = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(
            new ThreadFactoryBuilder().setDaemon(true).build());
    private final Launcher<ViewServer> launcher;
    private final OutputStream toServer;
    /** LSP4J only logs what a notification's handler throws. */
    private final Handler libraryFailures = new StreamHandler() {
        @Override
        public synchronized void publish(LogRecord logged) {
            if (logged.getThrown() != null && !isClosedStream(logged.getThrown())) {
                failures.add(new SimpleFormatter().format(logged));
            }
        }
    };

    public TestClient(InputStream fromServer, OutputStream toServer, String initialize) {
        this.toServer = toServer;
        LIBRARY_LOG.setUseParentHandlers(false);
        LIBRARY_LOG.addHandler(libraryFailures);
        launcher = Launcher.createLauncher(this, ViewServer.class, fromServer, toServer, threads, null);
        Future<?> unused = launcher.startListening();
        await(server().initialize(
                        new MessageJsonHandler(Map.of()).getGson().fromJson(initialize, InitializeParams.class)));
        server().initialized(new InitializedParams());
    }

    /** Starts a server in this process. */
    public static TestClient start(String initialize) {
        try {
            Pipe up = Pipe.open();
            Pipe down = Pipe.open();
            Thread server = new Thread(() -> {
                try (InputStream in = Channels.newInputStream(up.source());
                        OutputStream out = Channels.newOutputStream(down.sink())) {
                    LanguageServerLauncher.serve(in, out);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            server.setDaemon(true);
            server.start();
            return new TestClient(
                    Channels.newInputStream(down.source()), Channels.newOutputStream(up.sink()), initialize);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T await(CompletableFuture<T> future) {
        return future.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }

    public LanguageServer server() {
        return launcher.getRemoteProxy();
    }

    public TextDocumentService features() {
        return server().getTextDocumentService();
    }

    /** For requests outside the standard. */
    public Endpoint endpoint() {
        return launcher.getRemoteEndpoint();
    }

    public Buffer open(String uri, String text) {
        Buffer buffer = new Buffer(this, uri, text);
        buffers.put(uri, buffer);
        features().didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "bench", 1, text)));
        return buffer;
    }

    public CompletableFuture<Object> run(Command command) {
        return server().getWorkspaceService()
                .executeCommand(new ExecuteCommandParams(command.getCommand(), command.getArguments()));
    }

    @Override
    public void close() throws IOException {
        await(server().shutdown());
        server().exit();
        toServer.close();
        threads.shutdown();
        LIBRARY_LOG.removeHandler(libraryFailures);
        assertThat(failures).isEmpty();
    }

    @Override
    public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
        optionalCalls.add("applyEdit");
        return CompletableFuture.completedFuture(
                new ApplyWorkspaceEditResponse(acceptsEdits && apply(params.getEdit())));
    }

    public void refuseEdits() {
        acceptsEdits = false;
    }

    public boolean apply(WorkspaceEdit edit) {
        TextDocumentEdit versioned = edit.getDocumentChanges().get(0).getLeft();
        return buffers.get(versioned.getTextDocument().getUri())
                .apply(
                        versioned.getTextDocument().getVersion(),
                        versioned.getEdits().stream().map(Either::getLeft).toList());
    }

    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
        buffers.computeIfAbsent(params.getUri(), uri -> new Buffer(this, uri, ""))
                .receive(params);
    }

    @Override
    public void status(Status status) {
        optionalCalls.add("status");
        buffers.get(status.uri()).receive(status);
    }

    @Override
    public void showMessage(MessageParams params) {
        messages.add(params.getMessage());
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams params) {
        if (!canAsk) {
            return CompletableFuture.failedFuture(new ResponseErrorException(
                    new ResponseError(ResponseErrorCode.MethodNotFound, "unknown method", null)));
        }
        whileAsked.run();
        messages.add(params.getMessage());
        return CompletableFuture.completedFuture(params.getActions().stream()
                .filter(action -> action.getTitle().equals(button))
                .findFirst()
                .orElse(null));
    }

    @Override
    public CompletableFuture<String> review(Review review) {
        throw new AssertionError("only the extension asks for reviews");
    }

    @Override
    public CompletableFuture<ShowDocumentResult> showDocument(ShowDocumentParams params) {
        shownDocuments.add(params.getUri());
        return CompletableFuture.completedFuture(new ShowDocumentResult(true));
    }

    @Override
    public void logMessage(MessageParams params) {
        if (params.getType() == MessageType.Error) {
            failures.add(params.getMessage());
        }
    }

    @Override
    public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams params) {
        return noted("createProgress");
    }

    @Override
    public void notifyProgress(ProgressParams params) {
        progress.add(params);
    }

    @Override
    public CompletableFuture<Void> refreshCodeLenses() {
        return noted("refreshCodeLenses");
    }

    @Override
    public CompletableFuture<Void> refreshInlayHints() {
        return noted("refreshInlayHints");
    }

    @Override
    public void telemetryEvent(Object event) {
        failures.add("telemetry: " + event);
    }

    private static boolean isClosedStream(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(IOException.class::isInstance);
    }

    private CompletableFuture<Void> noted(String method) {
        optionalCalls.add(method);
        return CompletableFuture.completedFuture(null);
    }
}
