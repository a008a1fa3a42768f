package faultline.server.lsp;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.server.editor.formatting.Formatting;
import faultline.server.editor.navigation.Rename;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyIncomingCallsParams;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.CallHierarchyOutgoingCallsParams;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Routes the {@code textDocument/} messages to their handlers. */
final class TextDocuments implements TextDocumentService {
    private final Session session;
    private final Lifecycle lifecycle;
    private final Client client;
    private final Requests requests;

    TextDocuments(Session session, Lifecycle lifecycle) {
        this.session = session;
        this.lifecycle = lifecycle;
        client = session.client();
        requests = session.requests();
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        lifecycle.open(params.getTextDocument());
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        lifecycle.change(params.getTextDocument(), params.getContentChanges());
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        lifecycle.close(params.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        // Everything is computed from the editor's text, which saving does not change.
    }

    @Override
    public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
        return requests.solve(
                params.getTextDocument().getUri(),
                (document, budget) -> HoverHandler.hover(session, document, params.getPosition(), budget));
    }

    @Override
    public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
        return requests.about(
                params.getTextDocument().getUri(), document -> LensAndHintHandler.lenses(client, document));
    }

    @Override
    public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
        return requests.solve(
                params.getTextDocument().getUri(),
                (document, budget) -> LensAndHintHandler.hints(client, document, params.getRange(), budget));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return requests.solve(
                params.getTextDocument().getUri(),
                (document, budget) -> CodeActionHandler.actions(client, document, params, budget));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return at(
                params,
                (document, offset) ->
                        Either.forLeft(NavigationHandler.definitions(session.documents(), document, offset)));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        boolean withDefinitions =
                params.getContext() == null || params.getContext().isIncludeDeclaration();
        return at(
                params,
                (document, offset) ->
                        NavigationHandler.references(session.documents(), document, offset, withDefinitions));
    }

    @Override
    public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(DocumentHighlightParams params) {
        return atLines(params, NavigationHandler::highlights);
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams params) {
        return atLines(
                params, (document, offset) -> Either3.forSecond(NavigationHandler.renameTarget(document, offset)));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        return atLines(
                params,
                (document, offset) ->
                        Edits.of(client, document, Rename.edits(document.snapshot(), offset, params.getNewName())));
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return at(params, (document, offset) -> Either.forRight(CompletionHandler.complete(client, document, offset)));
    }

    @Override
    public CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
        return atLines(params, (document, offset) -> CompletionHandler.signature(client, document, offset));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return requests.about(
                params.getTextDocument().getUri(), document -> SymbolHandler.outline(client, document.ownLines()));
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
        return onLines(params.getTextDocument().getUri(), SymbolHandler::folds);
    }

    @Override
    public CompletableFuture<List<DocumentLink>> documentLink(DocumentLinkParams params) {
        return onLines(params.getTextDocument().getUri(), NavigationHandler::links);
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
        return onLines(params.getTextDocument().getUri(), SemanticTokenHandler::allTokens);
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensRange(SemanticTokensRangeParams params) {
        return onLines(
                params.getTextDocument().getUri(),
                snapshot -> SemanticTokenHandler.tokens(snapshot, Ranges.span(snapshot.source(), params.getRange())));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return onLines(params.getTextDocument().getUri(), snapshot -> Edits.of(Formatting.edits(asWritten(snapshot))));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> rangeFormatting(DocumentRangeFormattingParams params) {
        return onLines(
                params.getTextDocument().getUri(),
                snapshot -> Edits.of(
                        Formatting.edits(asWritten(snapshot), Ranges.span(snapshot.source(), params.getRange()))));
    }

    @Override
    public CompletableFuture<List<CallHierarchyItem>> prepareCallHierarchy(CallHierarchyPrepareParams params) {
        return atLines(params, SymbolHandler::treeRoot);
    }

    @Override
    public CompletableFuture<List<CallHierarchyIncomingCall>> callHierarchyIncomingCalls(
            CallHierarchyIncomingCallsParams params) {
        CallHierarchyItem item = params.getItem();
        return requests.about(item.getUri(), document -> SymbolHandler.fanOut(document, item.getName()));
    }

    @Override
    public CompletableFuture<List<CallHierarchyOutgoingCall>> callHierarchyOutgoingCalls(
            CallHierarchyOutgoingCallsParams params) {
        CallHierarchyItem item = params.getItem();
        return requests.about(item.getUri(), document -> SymbolHandler.fanIn(document, item.getName()));
    }

    private <T extends @Nullable Object> CompletableFuture<T> at(
            TextDocumentPositionParams params, BiFunction<Document, Integer, T> feature) {
        return requests.about(
                params.getTextDocument().getUri(),
                document -> feature.apply(
                        document, Ranges.offset(document.snapshot().source(), params.getPosition())));
    }

    private <T extends @Nullable Object> CompletableFuture<T> atLines(
            TextDocumentPositionParams params, BiFunction<Document, Integer, T> feature) {
        return at(
                params,
                (document, offset) -> feature.apply(
                        document.ownLines(), document.snapshot().kind().isVerilog() ? 0 : offset));
    }

    private <T> CompletableFuture<T> onLines(String uri, Function<Snapshot, T> feature) {
        return requests.about(uri, document -> feature.apply(document.ownLines().snapshot()));
    }

    /** Layout needs no netlist behind the annotations. */
    private static Netlist asWritten(Snapshot snapshot) {
        return snapshot.kind() == DocumentKind.BENCH ? snapshot.netlist() : BenchReader.read(snapshot.source());
    }
}
