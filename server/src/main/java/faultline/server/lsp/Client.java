package faultline.server.lsp;

import com.google.common.base.Throwables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;

/** The editor at the other end: what it can do, and how the user has set it up. */
final class Client {
    private final CompletableFuture<FaultlineClient> remote = new CompletableFuture<>();
    private volatile Set<ClientFeature> abilities = Set.of();
    private volatile Settings settings = Settings.DEFAULT;
    private volatile List<Path> folders = List.of();

    void connect(FaultlineClient proxy) {
        remote.complete(proxy);
    }

    void introduce(InitializeParams params) {
        Json json = Json.of(new MessageJsonHandler(Map.of()).getGson().toJsonTree(params));
        abilities = Arrays.stream(ClientFeature.values())
                .filter(ability -> ability.isDeclaredIn(json))
                .collect(Collectors.toUnmodifiableSet());
        configure(json.at("initializationOptions.settings"));
        folders = params.getWorkspaceFolders() == null
                ? json.at("rootUri").string().flatMap(Documents::fileOf).stream()
                        .toList()
                : paths(params.getWorkspaceFolders());
    }

    void changeFolders(WorkspaceFoldersChangeEvent change) {
        Set<Path> changed = new LinkedHashSet<>(folders);
        paths(change.getRemoved()).forEach(changed::remove);
        changed.addAll(paths(change.getAdded()));
        folders = List.copyOf(changed);
    }

    private static List<Path> paths(List<WorkspaceFolder> folders) {
        return folders.stream()
                .flatMap(folder -> Documents.fileOf(folder.getUri()).stream())
                .toList();
    }

    void configure(Json json) {
        settings = Settings.read(json);
    }

    FaultlineClient remote() {
        return remote.join();
    }

    boolean can(ClientFeature ability) {
        return abilities.contains(ability);
    }

    List<Path> folders() {
        return folders;
    }

    Settings settings() {
        return settings;
    }

    void tell(MessageType type, String message) {
        remote().showMessage(new MessageParams(type, withoutLinks(message)));
    }

    /** The button is absent if the user dismissed the question, or never saw it since the editor cannot ask. */
    record Answer(Optional<String> button, boolean wasAsked) {
        boolean is(String title) {
            return button.equals(Optional.of(title));
        }
    }

    Answer ask(String question, List<String> buttons) {
        ShowMessageRequestParams params = new ShowMessageRequestParams(
                buttons.stream().map(MessageActionItem::new).toList());
        params.setType(MessageType.Info);
        params.setMessage(withoutLinks(question));
        return remote().showMessageRequest(params)
                .handle((pressed, failure) ->
                        new Answer(Optional.ofNullable(pressed).map(MessageActionItem::getTitle), failure == null))
                .join();
    }

    /** Messages repeat users' names and paths, and VS Code runs a link that is written as {@code [text](command:id)}. */
    private static String withoutLinks(String message) {
        return message.replace("](", "]\u200B(");
    }

    void tellOutOfMemory() {
        tell(
                MessageType.Error,
                "Faultline ran out of memory. Give Java a larger heap: in VS Code, with the setting faultline.java.maxHeap.");
    }

    /** A failure that is the server's own fault goes to the client's log, whole. */
    void logFailure(Throwable failure) {
        remote().logMessage(new MessageParams(MessageType.Error, Throwables.getStackTraceAsString(failure)));
    }
}
