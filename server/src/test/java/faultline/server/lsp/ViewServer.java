package faultline.server.lsp;

import com.google.gson.JsonElement;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageServer;

/** Declares the views' requests to a test's client. LSP4J drops the result of a method that it does not know. */
public interface ViewServer extends LanguageServer {
    @JsonRequest("faultline/schematic")
    CompletableFuture<JsonElement> schematic(Object query);

    @JsonRequest("faultline/claims")
    CompletableFuture<JsonElement> claims(Object query);

    @JsonRequest("faultline/verdicts")
    CompletableFuture<JsonElement> verdicts(Object query);

    @JsonRequest("faultline/coverage")
    CompletableFuture<JsonElement> coverage(Object query);

    @JsonRequest("faultline/waveformCoverage")
    CompletableFuture<JsonElement> waveformCoverage(Object query);

    @JsonRequest("faultline/choices")
    CompletableFuture<JsonElement> choices(Object query);

    @JsonRequest("faultline/import")
    CompletableFuture<JsonElement> importAsBench(Object query);
}
