package faultline.server.lsp;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;

/** The editor at the other end: what it can do, and how the user has set it up. */
final class Client {
    private final CompletableFuture<FaultlineClient> remote = new CompletableFuture<>();
    private volatile Set<Ability> abilities = Set.of();
    private volatile Settings settings = Settings.DEFAULT;
    private volatile List<Path> folders = List.of();

    void connect(FaultlineClient proxy) {
        remote.complete(proxy);
    }

    void introduce(InitializeParams params) {
        Json json = Json.of(new MessageJsonHandler(Map.of()).getGson().toJsonTree(params));
        abilities = Arrays.stream(Ability.values())
                .filter(ability -> ability.isDeclaredIn(json))
                .collect(Collectors.toUnmodifiableSet());
        configure(json.at("initializationOptions.settings"));
        Stream<String> uris = params.getWorkspaceFolders() == null
                ? json.at("rootUri").string().stream()
                : params.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri);
        folders = uris.flatMap(uri -> Documents.fileOf(uri).stream()).toList();
    }

    void configure(Json json) {
        settings = Settings.read(json);
    }

    FaultlineClient remote() {
        return remote.join();
    }

    boolean can(Ability ability) {
        return abilities.contains(ability);
    }

    List<Path> folders() {
        return folders;
    }

    Settings settings() {
        return settings;
    }

    void tell(MessageType type, String message) {
        remote().showMessage(new MessageParams(type, message));
    }

    /** A failure that is the server's own fault goes to the client's log, whole. */
    void logFailure(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        remote().logMessage(new MessageParams(MessageType.Error, trace.toString()));
    }
}
