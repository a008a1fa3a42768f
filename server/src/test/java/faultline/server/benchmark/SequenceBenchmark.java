package faultline.server.benchmark;

import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grades the public sequences, whole process and with proofs, and checks their counts. Given the path of HOPE, it times both on
 * the same files instead. Further arguments choose those runs, each as {@code CIRCUIT,FIRST_STATE,REPEATS}.
 */
final class SequenceBenchmark {
    private static final List<String> BESIDE_HOPE =
            List.of("s38584,x,1", "s35932,x,1", "s35932,x,10", "b14,0,1", "b14,0,10");

    private SequenceBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("sequences");
        Measured.heading("Circuit", "First state", "Cycles", "Detected", "Seconds", "MB", "HOPE's seconds");
        if (arguments.length > 0) {
            for (String run : arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : BESIDE_HOPE) {
                String[] words = run.split(",", -1);
                measure(folder, words[0], words[1], Integer.parseInt(words[2]), arguments);
            }
            return;
        }
        for (Map<String, String> row : Shared.table("sequences.tsv")) {
            for (String first : List.of("x", "0")) {
                int detected = measure(folder, row.get("circuit"), first, 1, arguments);
                if (detected != Integer.parseInt(row.get("detected_from_" + first))) {
                    throw new IllegalStateException("the published count is " + row.get("detected_from_" + first));
                }
            }
        }
    }

    private static int measure(Path folder, String circuit, String first, int times, String[] hope) throws IOException {
        Files.copy(
                circuit.startsWith("b")
                        ? Shared.path("circuits/sequential/" + circuit + ".bench")
                        : Shared.circuit(circuit),
                folder.resolve("c.bench"),
                StandardCopyOption.REPLACE_EXISTING);
        List<String> once = Files.readAllLines(Shared.path("circuits/sequential/" + circuit + ".seq"));
        Files.write(
                folder.resolve("c.seq"),
                IntStream.range(0, times * once.size())
                        .mapToObj(cycle ->
                                (cycle + 1) + once.get(cycle % once.size()).replaceFirst("^[0-9]+", ""))
                        .toList());
        Measured own = Measured.faultline(folder, "grade", "c.bench", "c.seq", "--sequence", "--init", first, "--json");
        Object theirs = hope.length == 0
                ? ""
                : Measured.of(
                                folder,
                                Stream.of(hope[0], "-0", "-t", "c.seq", "c.bench")
                                        .filter(word -> first.equals("0") || !word.equals("-0"))
                                        .toList())
                        .seconds();
        int detected = own.outcome().succeeded().number("detected");
        Measured.row(circuit, first, times * once.size(), detected, own.seconds(), own.megabytes(), theirs);
        return detected;
    }
}
