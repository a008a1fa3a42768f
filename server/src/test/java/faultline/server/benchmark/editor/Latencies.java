package faultline.server.benchmark.editor;

import faultline.server.lsp.TestClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Hover;

/** Milliseconds from what a person does to the server's answer, as median and 95th percentile. */
public final class Latencies {
    public static final String HEADING = """
            | Netlist | Lines | Keystroke | Edit | Hover with the edit | Hover | Completion | Hovers decided |
            | --- | --: | --: | --: | --: | --: | --: | --: |""";

    private static final int WARM_UP = 10;
    private static final int MILLIS_BETWEEN_KEYS = 80;

    /** Long enough for the background check to be under way. */
    private static final int MOST_MILLIS_BETWEEN_EDITS = 800;

    private final Typist typist;
    private final int samples;
    private final List<Double> keystrokes = new ArrayList<>();
    private final List<Double> edits = new ArrayList<>();
    private final List<Double> hoversWithEdit = new ArrayList<>();
    private final List<Double> hovers = new ArrayList<>();
    private final List<Double> completions = new ArrayList<>();

    public Latencies(Typist typist, int samples) {
        this.typist = typist;
        this.samples = samples;
    }

    public String row() throws InterruptedException {
        type();
        typist.restore();
        int decidedWithEdit = editAndHover();
        typist.restore();
        int decided = askWhileGenerating();
        return String.format(
                "| %s | %,d | %s | %s | %s | %s | %s | %d%% / %d%% |",
                typist.name,
                typist.buffer.text().lines().count(),
                percentiles(keystrokes),
                percentiles(edits),
                percentiles(hoversWithEdit),
                percentiles(hovers),
                percentiles(completions),
                100 * decidedWithEdit / samples,
                100 * decided / samples);
    }

    private void type() throws InterruptedException {
        for (int i = -WARM_UP; i < samples; i++) {
            Thread.sleep(MILLIS_BETWEEN_KEYS);
            typist.pressKey();
            typist.buffer.awaitDiagnostics(any -> true);
            keystrokes.add(millisSince(typist.buffer.sentAt()));
        }
    }

    /** The worst case for a hover: it waits for the new text to be read and lowered. Returns how many were decided. */
    private int editAndHover() throws InterruptedException {
        int decided = 0;
        for (int i = -WARM_UP; i < samples; i++) {
            Thread.sleep(typist.random.nextInt(MOST_MILLIS_BETWEEN_EDITS));
            typist.changeCircuit();
            long start = typist.buffer.sentAt();
            CompletableFuture<Hover> hover = typist.hover(typist.anyPin());
            CompletableFuture<Double> answered = hover.thenApply(unused -> millisSince(start));
            typist.buffer.awaitDiagnostics(any -> true);
            edits.add(millisSince(start));
            hoversWithEdit.add(TestClient.await(answered));
            decided += isDecided(hover.join()) && i >= 0 ? 1 : 0;
        }
        return decided;
    }

    private int askWhileGenerating() {
        Future<?> generation = CompletableFuture.completedFuture(null);
        int decided = 0;
        for (int i = -WARM_UP; i < samples; i++) {
            if (generation.isDone()) {
                generation = typist.buffer.run("generateTests", Map.of("kind", "smallest"));
            }
            long start = System.nanoTime();
            Hover hover = TestClient.await(typist.hover(typist.anyPin()));
            hovers.add(millisSince(start));
            decided += isDecided(hover) && i >= 0 ? 1 : 0;
            start = System.nanoTime();
            TestClient.await(
                    typist.client.features().completion(new CompletionParams(typist.buffer.id(), typist.anyPin())));
            completions.add(millisSince(start));
        }
        return decided;
    }

    /** A quick hover is worth little unless it says of both faults whether they have a test. */
    private static boolean isDecided(Hover hover) {
        String text = hover.getContents().getRight().getValue();
        return text.contains("| Fault |") && !text.contains("| undecided |");
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }

    private String percentiles(List<Double> millis) {
        List<Double> sorted = millis.stream().skip(WARM_UP).sorted().toList();
        return String.format("%.0f / %.0f", sorted.get(samples / 2), sorted.get((samples * 95 + 99) / 100 - 1));
    }
}
