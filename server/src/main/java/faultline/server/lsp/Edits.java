package faultline.server.lsp;

import faultline.server.edits.Edit;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Converts edits. Where the client allows, they name their version, so that it refuses them for any other. */
final class Edits {
    private Edits() {}

    static List<TextEdit> of(List<Edit> edits) {
        return edits.stream()
                .map(edit -> new TextEdit(Ranges.of(edit.span()), edit.text()))
                .toList();
    }

    static WorkspaceEdit of(Client client, Document document, List<Edit> edits) {
        if (!client.can(ClientFeature.VERSIONED_EDITS)) {
            return new WorkspaceEdit(Map.of(document.uri(), of(edits)));
        }
        TextDocumentEdit versioned = new TextDocumentEdit(
                new VersionedTextDocumentIdentifier(document.uri(), document.version()),
                of(edits).stream()
                        .map(Either::<TextEdit, SnippetTextEdit>forLeft)
                        .toList());
        return new WorkspaceEdit(List.of(Either.forLeft(versioned)));
    }
}
