package faultline.server.lsp;

/** The optional parts of the protocol that the server uses if the client declares them. */
enum ClientFeature {
    APPLY_EDIT("capabilities.workspace.applyEdit"),
    VERSIONED_EDITS("capabilities.workspace.workspaceEdit.documentChanges"),
    REFRESH_LENSES("capabilities.workspace.codeLens.refreshSupport"),
    REFRESH_HINTS("capabilities.workspace.inlayHint.refreshSupport"),
    PROGRESS("capabilities.window.workDoneProgress"),
    QUESTIONS("capabilities.window.showMessage"),
    SHOW_DOCUMENT("capabilities.window.showDocument.support"),
    SNIPPETS("capabilities.textDocument.completion.completionItem.snippetSupport"),
    PARAMETER_OFFSETS(
            "capabilities.textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
    SYMBOL_TREE("capabilities.textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
    PREPARE_RENAME("capabilities.textDocument.rename.prepareSupport"),
    ACTION_LITERALS("capabilities.textDocument.codeAction.codeActionLiteralSupport"),
    MARKDOWN_HOVER("capabilities.textDocument.hover.contentFormat"),
    COMMAND_LINKS("initializationOptions.commandLinks"),
    AWAITS_COMMANDS("initializationOptions.awaitCommands"),
    REVIEWS("initializationOptions.reviews"),
    STATUS_NOTIFICATIONS("initializationOptions.statusNotifications");

    private final String path;

    ClientFeature(String path) {
        this.path = path;
    }

    boolean isDeclaredIn(Json initializeParams) {
        Json declared = initializeParams.at(path);
        return this == MARKDOWN_HOVER
                ? declared.strings().contains("markdown")
                : declared.flag().orElse(declared.isPresent());
    }
}
