package faultline.server.benchmark;

import faultline.grammar.text.TextFile;
import faultline.server.lsp.Buffer;
import faultline.server.lsp.TestClient;
import faultline.server.testing.Faultline;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;

/** The editor on a real chip in Verilog: the first diagnostics, a keystroke's, and a hover. */
public final class VerilogEditorBenchmark {
    private static final int SAMPLES = 60;
    private static final int WARM_UP = 10;
    private static final int MILLIS_BETWEEN_KEYS = 80;
    /** Long enough for the background check to begin, which the key then has to stop. */
    private static final int MILLIS_OF_THOUGHT = 1_000;

    private static final int KEYS_BETWEEN_THOUGHTS = 5;

    private VerilogEditorBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String text = TextFile.read(Shared.path("chips/sg13g2/linux_soc.v.gz"))
                .source()
                .text();
        Path folder = Files.createTempDirectory("faultline-editor");
        Path companion = Files.writeString(
                folder.resolve("soc.faultline"),
                "#@ liberty \"" + Shared.path("chips/libraries/sg13g2.lib.gz").toAbsolutePath() + "\"\n");
        List<Integer> nets = Pattern.compile("\\.A\\((?=\\w)")
                .matcher(text)
                .results()
                .map(MatchResult::end)
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        Process server = new ProcessBuilder(Faultline.projectFile("faultline").toString(), "lsp")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (TestClient client =
                new TestClient(server.getInputStream(), server.getOutputStream(), TestClient.EVERY_ABILITY)) {
            long start = System.nanoTime();
            Buffer buffer = client.open(folder.resolve("soc.v").toUri().toString(), text);
            buffer.awaitDiagnostics(any -> true);
            double first = millisSince(start);

            List<Double> keystrokes = new ArrayList<>();
            List<Double> sound = new ArrayList<>();
            for (int i = -WARM_UP; i < SAMPLES; i++) {
                // A letter too many in a net's name, and its deletion.
                int at = nets.get(random.nextInt(nets.size()));
                Thread.sleep(i % KEYS_BETWEEN_THOUGHTS == 0 ? MILLIS_OF_THOUGHT : 0);
                keystrokes.add(press(buffer, at, at, "n"));
                sound.add(press(buffer, at, at + 1, ""));
            }
            List<Double> hovers = new ArrayList<>();
            for (int i = -WARM_UP; i < SAMPLES; i++) {
                Position place = buffer.position(nets.get(random.nextInt(nets.size())));
                start = System.nanoTime();
                Objects.requireNonNull(TestClient.await(client.features().hover(new HoverParams(buffer.id(), place))));
                hovers.add(millisSince(start));
            }
            System.out.printf(
                    "| Lines | First diagnostics | Keystroke | Its undo | Hover |%n| --: | --: | --: | --: | --: |%n| %,d | %.0f | %s | %s | %s |%n",
                    text.lines().count(), first, percentiles(keystrokes), percentiles(sound), percentiles(hovers));
        } finally {
            server.destroy();
            Files.delete(companion);
            Files.delete(folder);
        }
    }

    private static double press(Buffer buffer, int start, int end, String text) throws InterruptedException {
        Thread.sleep(MILLIS_BETWEEN_KEYS);
        buffer.replace(start, end, text);
        buffer.awaitDiagnostics(any -> true);
        return millisSince(buffer.sentAt());
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }

    private static String percentiles(List<Double> millis) {
        List<Double> sorted = millis.stream().skip(WARM_UP).sorted().toList();
        return String.format("%.0f / %.0f", sorted.get(SAMPLES / 2), sorted.get((SAMPLES * 95 + 99) / 100 - 1));
    }
}
