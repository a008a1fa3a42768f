package faultline.server.lsp;

import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The protocol's client, and the one notification that Faultline adds. */
public interface FaultlineClient extends LanguageClient {
    /** Sent only to a client that sets the initialization option {@code statusNotifications}. */
    @JsonNotification("faultline/status")
    void status(Status status);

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
            @Nullable String activeFault) {}
}
