package faultline.server.lsp;

import com.google.gson.JsonSerializer;
import faultline.grammar.text.Span;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.services.LanguageClient;

/** Connects the language server to a pair of streams. */
public final class LanguageServerLauncher {
    private LanguageServerLauncher() {}

    /** Serves until the client says {@code exit} or goes away. Returns 0 if it asked to shut down first, else 1. */
    public static int serve(InputStream in, OutputStream out) {
        try (Session session = Session.open()) {
            FaultlineServer server = new FaultlineServer(session);
            Launcher<FaultlineClient> launcher = new Launcher.Builder<FaultlineClient>()
                    .setLocalServices(List.of(
                            server, new ImportRequests(session.workers()), new ViewRequests(session.requests())))
                    .setRemoteInterface(FaultlineClient.class)
                    .setClassLoader(LanguageClient.class.getClassLoader())
                    .configureGson(gson -> gson.registerTypeAdapter(
                            Span.class, (JsonSerializer<Span>) (span, type, to) -> to.serialize(Ranges.of(span))))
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
