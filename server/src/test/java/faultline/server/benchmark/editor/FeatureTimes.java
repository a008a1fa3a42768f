package faultline.server.benchmark.editor;

import faultline.server.lsp.Buffer;
import faultline.server.lsp.TestClient;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.services.TextDocumentService;

/** The time of each other feature, the first time that it is used and the second. The background check runs meanwhile. */
public final class FeatureTimes {
    private static final int LINES_ON_SCREEN = 60;

    private FeatureTimes() {}

    public static void print(Typist typist) {
        System.out.println("\n" + typist.name + "\n\n| Feature | First, ms | Second, ms |\n| --- | --: | --: |");
        features(typist)
                .forEach((name, request) ->
                        System.out.println("| " + name + " | " + timed(request) + " | " + timed(request) + " |"));
    }

    private static Map<String, Supplier<CompletableFuture<?>>> features(Typist typist) {
        TextDocumentService server = typist.client.features();
        Buffer buffer = typist.buffer;
        Map<String, Supplier<CompletableFuture<?>>> all = new LinkedHashMap<>();
        all.put("Hover", () -> typist.hover(typist.anyPin()));
        all.put(
                "References",
                () -> server.references(new ReferenceParams(buffer.id(), typist.anyPin(), new ReferenceContext(true))));
        all.put("Rename", () -> server.rename(new RenameParams(buffer.id(), typist.anyPin(), "renamed")));
        all.put("Outline", () -> server.documentSymbol(new DocumentSymbolParams(buffer.id())));
        all.put(
                "Workspace symbols",
                () -> typist.client.server().getWorkspaceService().symbol(new WorkspaceSymbolParams("123")));
        all.put("Folding", () -> server.foldingRange(new FoldingRangeRequestParams(buffer.id())));
        all.put("Semantic tokens", () -> server.semanticTokensFull(new SemanticTokensParams(buffer.id())));
        all.put(
                "Formatting",
                () -> server.formatting(new DocumentFormattingParams(buffer.id(), new FormattingOptions(4, true))));
        all.put("Lenses", () -> server.codeLens(new CodeLensParams(buffer.id())));
        all.put(
                "Inlay hints",
                () -> server.inlayHint(new InlayHintParams(buffer.id(), lines(typist, LINES_ON_SCREEN))));
        all.put(
                "Actions",
                () -> server.codeAction(
                        new CodeActionParams(buffer.id(), lines(typist, 0), new CodeActionContext(List.of()))));
        all.put(
                "Generate test",
                () -> buffer.run(
                        "generateTest",
                        Map.of("faults", List.of(typist.anyGate().name().text() + "/0"))));
        all.put("Schematic", () -> view(typist, "schematic", Map.of("scope", "fan-in", "gateLimit", 200)));
        all.put("Fault picker", () -> view(typist, "choices", Map.of("kind", "fault", "text", "none such")));
        if (buffer.text().contains("#@ test t1 ")) {
            Position test = buffer.positionOf("t1 = (");
            all.put("Hover on a test", () -> typist.hover(test));
        }

        return all;
    }

    private static Range lines(Typist typist, int count) {
        Position first = typist.anyPin();
        return new Range(first, new Position(first.getLine() + count, first.getCharacter()));
    }

    private static CompletableFuture<?> view(Typist typist, String name, Map<String, Object> keys) {
        Map<String, Object> query = new LinkedHashMap<>(keys);
        query.put("uri", typist.buffer.id().getUri());
        query.put("position", typist.anyPin());
        return typist.client.endpoint().request("faultline/" + name, query);
    }

    private static String timed(Supplier<CompletableFuture<?>> request) {
        long start = System.nanoTime();
        String refusal = "";
        try {
            TestClient.await(request.get());
        } catch (CompletionException e) {
            refusal = " (" + e.getCause().getMessage() + ")";
        }
        return String.format("%,.0f ms%s", (System.nanoTime() - start) / 1e6, refusal);
    }
}
