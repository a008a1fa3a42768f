package faultline.server.lsp;

import com.google.common.io.CharStreams;
import com.google.gson.JsonSerializer;
import faultline.grammar.text.Span;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.services.LanguageClient;

/** Connects the language server to a pair of streams. */
public final class LanguageServerLauncher {
    private LanguageServerLauncher() {}

    /** Serves until the client says {@code exit} or goes away. Returns 0 if it asked to shut down first, else 1. */
    public static int serve(InputStream in, OutputStream out) {
        try (Session session = Session.open()) {
            FaultlineServer server = new FaultlineServer(session);
            Launcher<FaultlineClient> launcher = new GuardedBuilder()
                    .setLocalServices(List.of(server, new ImportRequests(session.workers()), server.views()))
                    .setRemoteInterface(FaultlineClient.class)
                    .setClassLoader(LanguageClient.class.getClassLoader())
                    .configureGson(gson -> gson.registerTypeAdapter(
                            Span.class, (JsonSerializer<Span>) (span, type, to) -> to.serialize(Ranges.of(span))))
                    .setExceptionHandler(ProtocolGuard::errorFor)
                    .setInput(in)
                    .setOutput(out)
                    .setExecutorService(session.workers())
                    .create();
            session.client().connect(launcher.getRemoteProxy());
            Future<Void> listening = launcher.startListening();
            session.workers().execute(() -> exitAfter(listening, server));
            return server.exitCode().join();
        }
    }

    private static final class GuardedBuilder extends Launcher.Builder<FaultlineClient> {
        private final ProtocolGuard guard = new ProtocolGuard();

        @Override
        protected MessageConsumer wrapMessageConsumer(MessageConsumer consumer) {
            return guard.around(consumer);
        }

        @Override
        protected MessageJsonHandler createJsonHandler() {
            return new MessageJsonHandler(getSupportedMethods(), configureGson) {
                @Override
                public Message parseMessage(Reader body) {
                    String text = textOf(body);
                    try {
                        Message message = Objects.requireNonNull(super.parseMessage(new StringReader(text)));
                        // LSP4J takes anything that has an id and no method for a response.
                        if (message instanceof ResponseMessage response
                                && response.getResult() == null
                                && response.getError() == null) {
                            guard.refuse(text);
                        }
                        return message;
                    } catch (RuntimeException e) {
                        guard.refuse(text);
                        NotificationMessage nothing = new NotificationMessage();
                        nothing.setMethod("$/refused");
                        return nothing;
                    }
                }
            };
        }
    }

    private static String textOf(Reader body) {
        try {
            return CharStreams.toString(body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void exitAfter(Future<Void> listening, FaultlineServer server) {
        try {
            listening.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            System.err.println("faultline: the connection to the editor broke: " + e.getCause());
        }
        server.exit();
    }
}
