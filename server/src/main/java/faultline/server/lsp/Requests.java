package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.lsp4j.jsonrpc.CancelChecker;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Answers a request off the protocol's thread, from the snapshot that was current when it arrived. */
record Requests(Documents documents, Executor workers) {
    <T> CompletableFuture<T> answer(String uri, Function<Snapshot, T> feature) {
        return about(uri, document -> feature.apply(document.snapshot()));
    }

    /** The budget is cancelled with the request, and when the text changes. */
    <T> CompletableFuture<T> answer(String uri, BiFunction<Snapshot, Budget, T> feature) {
        return solve(uri, (document, budget) -> feature.apply(document.snapshot(), budget));
    }

    <T> CompletableFuture<T> about(String uri, Function<Document, T> feature) {
        return solve(uri, (document, budget) -> feature.apply(document));
    }

    <T> CompletableFuture<T> solve(String uri, BiFunction<Document, Budget, T> feature) {
        Optional<Document> found = documents.find(uri);
        return run(request -> {
            Document document = found.orElseThrow(() -> new InputException(uri + " is not open"));
            return feature.apply(
                    document,
                    Budget.unlimited().withCancellation(() -> request.isCanceled() || !documents.hasTextOf(document)));
        });
    }

    <T> CompletableFuture<T> run(Function<CancelChecker, T> work) {
        return CompletableFutures.computeAsync(workers, request -> {
            request.checkCanceled();
            try {
                return work.apply(request);
            } catch (InputException e) {
                throw new ResponseErrorException(
                        new ResponseError(ResponseErrorCode.RequestFailed, e.getMessage(), null));
            }
        });
    }
}
