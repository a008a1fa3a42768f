package faultline.server.lsp;

import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;

/** What the server offers. */
final class Capabilities {
    private Capabilities() {}

    static ServerCapabilities offeredTo(Client client) {
        ServerCapabilities offered = new ServerCapabilities();
        offered.setTextDocumentSync(TextDocumentSyncKind.Incremental);
        offered.setDefinitionProvider(client != null);
        return offered;
    }
}
