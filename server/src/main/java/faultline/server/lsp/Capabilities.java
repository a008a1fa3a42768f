package faultline.server.lsp;

import java.util.List;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DocumentLinkOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** What the server offers. */
final class Capabilities {
    private Capabilities() {}

    static ServerCapabilities offeredTo(Client client) {
        ServerCapabilities offered = new ServerCapabilities();
        offered.setTextDocumentSync(TextDocumentSyncKind.Incremental);
        offered.setDefinitionProvider(true);
        offered.setReferencesProvider(true);
        offered.setDocumentHighlightProvider(true);
        offered.setRenameProvider(
                client.can(ClientFeature.PREPARE_RENAME)
                        ? Either.forRight(new RenameOptions(true))
                        : Either.forLeft(true));
        offered.setCompletionProvider(new CompletionOptions(false, List.of("(", ">", "/", "\"")));
        offered.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
        offered.setDocumentSymbolProvider(true);
        offered.setWorkspaceSymbolProvider(true);
        offered.setFoldingRangeProvider(true);
        offered.setSemanticTokensProvider(
                new SemanticTokensWithRegistrationOptions(SemanticTokenHandler.LEGEND, true, true));
        offered.setDocumentFormattingProvider(true);
        offered.setDocumentRangeFormattingProvider(true);
        offered.setDocumentLinkProvider(new DocumentLinkOptions(false));
        offered.setCallHierarchyProvider(true);
        offered.setCodeActionProvider(
                client.can(ClientFeature.ACTION_LITERALS)
                        ? Either.forRight(new CodeActionOptions(CodeActionHandler.KINDS))
                        : Either.forLeft(true));
        offered.setHoverProvider(true);
        offered.setCodeLensProvider(new CodeLensOptions(false));
        offered.setInlayHintProvider(true);
        offered.setExecuteCommandProvider(new ExecuteCommandOptions(Commands.names()));
        WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
        folders.setSupported(true);
        folders.setChangeNotifications(true);
        offered.setWorkspace(new WorkspaceServerCapabilities(folders));
        return offered;
    }
}
