package faultline.server.benchmark;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Definition;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import faultline.server.lsp.Buffer;
import faultline.server.lsp.TestClient;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;

/**
 * How quickly the real server process answers, and whether it leaks. Arguments are circuits, where {@code b17_C*6} is six
 * copies in one file, and {@code memory} or {@code memory=EDITS}.
 */
public final class EditorBenchmark {
    private static final List<String> DEFAULTS = List.of("c7552", "b17_C", "b17_C*6", "memory");
    private static final int WARM_UP = 60;
    private static final int SAMPLES = 200;
    private static final int MILLIS_BETWEEN_KEYS = 80;

    private final Process server;
    private final TestClient client;
    private final Buffer buffer;
    private final List<Definition> gates;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Deque<Runnable> keys = new ArrayDeque<>();

    private EditorBenchmark(String text) throws IOException {
        server = new ProcessBuilder(Faultline.projectFile("faultline").toString(), "lsp")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        client = new TestClient(server.getInputStream(), server.getOutputStream(), TestClient.EVERY_ABILITY);
        buffer = client.open("untitled:benchmark", text);
        gates = BenchReader.read(new SourceText("benchmark", text)).statements().stream()
                .filter(statement ->
                        statement instanceof Definition gate && !gate.pins().isEmpty())
                .map(Definition.class::cast)
                .toList();
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.println("| Netlist | Lines | Keystroke | Hover | Completion |\n| --- | --- | --- | --- | --- |");
        for (String argument : args.length == 0 ? DEFAULTS : List.of(args)) {
            boolean memory = argument.startsWith("memory");
            EditorBenchmark run = new EditorBenchmark(netlist(memory ? "c7552" : argument));
            try {
                System.out.println(
                        memory
                                ? run.memory(
                                        argument.contains("=")
                                                ? Integer.parseInt(argument.substring("memory=".length()))
                                                : 5_000)
                                : run.latencies(argument));
                run.client.close();
            } finally {
                run.server.destroy();
            }
        }
    }

    private static String netlist(String name) throws IOException {
        String[] parts = name.split("\\*", 2);
        String text = Files.readString(Shared.circuit(parts[0]), StandardCharsets.ISO_8859_1);
        if (parts.length == 1) {
            return text;
        }
        Pattern signal = Pattern.compile("(?m)^(\\w+)(?= =)|(?<=[(,]\\s?)(\\w+)");
        return IntStream.range(0, Integer.parseInt(parts[1]))
                .mapToObj(copy -> signal.matcher(text).replaceAll("$0_" + copy))
                .collect(Collectors.joining());
    }

    private String latencies(String name) throws InterruptedException {
        String keystroke = percentiles(this::pressKey, MILLIS_BETWEEN_KEYS);
        while (!keys.isEmpty()) {
            pressKey();
        }
        AtomicReference<Future<?>> generation = new AtomicReference<>(CompletableFuture.completedFuture(null));
        Runnable keepGenerating = () -> {
            if (generation.get().isDone()) {
                generation.set(buffer.run("generateTests", Map.of("kind", "smallest")));
            }
        };
        // The set is never inserted, so that there is always one to generate.
        client.refuseEdits();
        String hover = percentiles(
                () -> {
                    keepGenerating.run();
                    Objects.requireNonNull(
                            TestClient.await(client.features().hover(new HoverParams(buffer.id(), anyPin()))));
                },
                0);
        String completion = percentiles(
                () -> {
                    keepGenerating.run();
                    TestClient.await(client.features().completion(new CompletionParams(buffer.id(), anyPin())));
                },
                0);
        return String.format(
                "| %s | %,d | %s | %s | %s |", name, buffer.text().lines().count(), keystroke, hover, completion);
    }

    /** Two letters into a gate's name or its first pin. */
    private Position anyPin() {
        Definition gate = gates.get(random.nextInt(gates.size()));
        Word word = random.nextBoolean() ? gate.name() : gate.pins().get(0);
        return buffer.position(Math.min(word.start() + 2, word.end()));
    }

    /** Types a new gate above a random one, and deletes it again, a key at a time. Waits for that key's diagnostics. */
    private void pressKey() {
        if (keys.isEmpty()) {
            Definition below = gates.get(random.nextInt(gates.size()));
            String line = "\nn = NOT(" + below.name().text() + ")";
            int start = below.span().end();
            IntStream.range(0, line.length())
                    .forEach(i -> keys.add(() -> buffer.replace(start + i, start + i, line.substring(i, i + 1))));
            IntStream.range(0, line.length())
                    .map(i -> start + line.length() - i)
                    .forEach(end -> keys.add(() -> buffer.replace(end - 1, end, "")));
        }
        keys.remove().run();
        buffer.awaitDiagnostics(any -> true);
    }

    /** The median and the 95th percentile. */
    private String percentiles(Runnable step, int pauseMillis) throws InterruptedException {
        double[] millis = new double[SAMPLES];
        for (int i = -WARM_UP; i < SAMPLES; i++) {
            Thread.sleep(pauseMillis);
            // This side's own indexing of the new text is not the server's time.
            buffer.position(0);
            long start = System.nanoTime();
            step.run();
            millis[Math.max(0, i)] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        return String.format("%.0f / %.0f ms", millis[SAMPLES / 2], millis[SAMPLES * 95 / 100]);
    }

    private String memory(int edits) {
        StringJoiner heaps = new StringJoiner(", ", "\nLive heap on c7552: ", "");
        for (int edit = 1; edit <= edits; edit++) {
            pressKey();
            if (edit % 10 == 0) {
                TestClient.await(client.features().hover(new HoverParams(buffer.id(), anyPin())));
            }
            if (edit % (edits / 5) == 0) {
                while (!keys.isEmpty()) {
                    pressKey();
                }
                buffer.settledStatus();
                heaps.add(String.format("%.1f MB after %,d edits", liveBytes() / 1e6, edit));
            }
        }
        return heaps.toString();
    }

    /** The serial collector leaves dead objects in place in three of four full collections. */
    private long liveBytes() {
        return IntStream.range(0, 4).mapToLong(collection -> heapBytes()).min().orElseThrow();
    }

    /** The histogram follows a full collection, and ends in its total. */
    private long heapBytes() {
        Path jcmd = Path.of(Programs.java()).resolveSibling("jcmd");
        String histogram = Programs.run(Path.of("."), List.of(jcmd, server.pid(), "GC.class_histogram"))
                .succeeded()
                .out()
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }
}
