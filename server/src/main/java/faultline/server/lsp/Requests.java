package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.server.analysis.editor.Refusal;
import faultline.server.analysis.editor.Snapshot;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Answers a request off the protocol's thread, from the snapshot that was current when it arrived. */
public final class Requests {
    private final Documents documents;
    private final Executor workers;

    Requests(Documents documents, Executor workers) {
        this.documents = documents;
        this.workers = workers;
    }

    public <T> CompletableFuture<T> answer(String uri, Function<Snapshot, T> feature) {
        return about(uri, document -> feature.apply(document.snapshot()));
    }

    <T> CompletableFuture<T> about(String uri, Function<Document, T> feature) {
        Optional<Document> document = documents.find(uri);
        return run(() -> feature.apply(document.orElseThrow(() -> new Refusal(uri + " is not open"))));
    }

    <T> CompletableFuture<T> run(Supplier<T> work) {
        return CompletableFutures.computeAsync(workers, cancellation -> {
            cancellation.checkCanceled();
            try {
                return work.get();
            } catch (Refusal | InputException e) {
                throw new ResponseErrorException(
                        new ResponseError(ResponseErrorCode.RequestFailed, e.getMessage(), null));
            }
        });
    }
}
