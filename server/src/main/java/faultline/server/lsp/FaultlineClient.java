package faultline.server.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The protocol's client, and what Faultline adds to it. */
public interface FaultlineClient extends LanguageClient {
    /** Sent only to a client that sets the initialization option {@code statusNotifications}. */
    @JsonNotification("faultline/status")
    void status(Status status);

    /** Shows a change as a difference, and answers with the button that was pressed. It is private to the VS Code extension. */
    @JsonRequest("faultline/review")
    CompletableFuture<@Nullable String> review(Review review);

    record Review(String question, String yes, String no, List<ReviewedFile> files) {}

    record ReviewedFile(String name, String before, String after) {}

    /** The state is {@code errors}, {@code checking} or {@code ready}. The counts are absent until they are known. */
    record Status(
            String uri,
            int version,
            String state,
            @Nullable Integer faults,
            @Nullable Integer detected,
            @Nullable Integer redundant,
            @Nullable Integer untestable,
            @Nullable Integer undecided,
            @Nullable String activeTest,
            @Nullable String activeFault,
            @Nullable Integer failing,
            @Nullable String netlist,
            @Nullable String annotations) {}
}
