package faultline.server.benchmark.editor;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import faultline.server.lsp.Buffer;
import faultline.server.lsp.TestClient;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;

/** A person at an editor, with one netlist open in a server that the launcher started. */
public final class Typist implements AutoCloseable {
    final String name;
    final Process server;
    final TestClient client;
    final Buffer buffer;
    final SplittableRandom random = new SplittableRandom(1);

    private final Path folder = Files.createTempDirectory("faultline-editor");
    private final Netlist opened;
    private final Deque<Runnable> keys = new ArrayDeque<>();

    /** What stands in the text now and did not when it was opened. */
    private int addedAt;

    private int addedLength;

    public Typist(String name) throws IOException {
        this.name = name;
        String text = Subjects.text(name, folder);
        opened = BenchReader.read(new SourceText(name, text));
        server = new ProcessBuilder(Faultline.projectFile("faultline").toString(), "lsp")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        client = new TestClient(server.getInputStream(), server.getOutputStream(), TestClient.EVERY_ABILITY);
        // What an action writes is never inserted, so there is always as much to do.
        client.refuseEdits();
        buffer = client.open(folder.resolve("benchmark.bench").toUri().toString(), text);
        buffer.awaitDiagnostics(any -> true);
    }

    /** Types a new gate below a random one, and deletes it again, a key at each call. */
    void pressKey() {
        if (keys.isEmpty()) {
            Definition below = anyGate();
            String line = gateOn(below);
            int start = below.span().end();
            IntStream.range(0, line.length())
                    .forEach(i -> keys.add(() -> buffer.replace(start + i, start + i, line.substring(i, i + 1))));
            IntStream.range(0, line.length())
                    .map(i -> start + line.length() - i)
                    .forEach(end -> keys.add(() -> buffer.replace(end - 1, end, "")));
        }
        keys.remove().run();
    }

    /** Pastes a new gate, or takes the last one back. Each call leaves a sound circuit, and another one than before. */
    void changeCircuit() {
        if (addedLength > 0) {
            buffer.replace(addedAt, addedAt + addedLength, "");
            addedLength = 0;
        } else {
            Definition below = anyGate();
            addedAt = below.span().end();
            addedLength = gateOn(below).length();
            buffer.replace(addedAt, addedAt, gateOn(below));
        }
    }

    /** Back to the text as it was opened. */
    void restore() {
        keys.clear();
        addedLength = 0;
        buffer.replaceAll(opened.source().text());
        buffer.awaitDiagnostics(any -> true);
    }

    CompletableFuture<Hover> hover(Position place) {
        return client.features().hover(new HoverParams(buffer.id(), place));
    }

    /** Two letters into a gate's name or its first pin. Not while a line is half typed. */
    Position anyPin() {
        Definition gate = anyGate();
        Word word = random.nextBoolean() ? gate.name() : gate.pins().get(0);
        int offset = Math.min(word.start() + 2, word.end());
        int line = opened.source().lineOf(offset) + (addedLength > 0 && offset > addedAt ? 1 : 0);
        return new Position(line, opened.source().columnOf(offset));
    }

    Definition anyGate() {
        int signal;
        do {
            signal = random.nextInt(opened.signalCount());
        } while (opened.pinCount(signal) == 0);
        return opened.definition(signal);
    }

    private static String gateOn(Definition source) {
        return "\nn = NOT(" + source.name().text() + ")";
    }

    @Override
    public void close() throws IOException {
        try {
            client.close();
            server.onExit().completeOnTimeout(server, 5, TimeUnit.SECONDS).join();
        } finally {
            server.destroy();
            Files.deleteIfExists(folder.resolve(Subjects.PATTERN_FILE));
            Files.delete(folder);
        }
    }
}
