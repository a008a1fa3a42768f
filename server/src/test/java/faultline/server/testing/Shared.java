package faultline.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assumptions;

/** The folder of public circuits and expected answers that {@code FAULTLINE_SHARED} names. */
public final class Shared {
    private Shared() {}

    public static boolean isAvailable() {
        return !System.getenv().getOrDefault("FAULTLINE_SHARED", "").isEmpty();
    }

    /** A file in it. Skips the test if the variable is not set; if it is, a missing file is a failure. */
    public static Path path(String relative) {
        Assumptions.assumeTrue(isAvailable(), "FAULTLINE_SHARED is not set");
        Path path = Path.of(System.getenv("FAULTLINE_SHARED"), relative);
        assertThat(path).exists();
        return path;
    }

    /** A benchmark netlist by its name, such as c432, s27 or b14_C. */
    public static Path circuit(String name) {
        String suite = name.startsWith("c")
                ? "iscas85"
                : name.startsWith("s") ? "iscas89" : name.endsWith("_C") ? "itc99" : "sequential";
        return path("circuits/" + suite + "/" + name + ".bench");
    }

    /** The rows of a table in {@code expected/}, each by its column names. */
    public static List<Map<String, String>> table(String name) {
        try {
            List<String> lines = Files.readAllLines(path("expected/" + name));
            List<String> columns = List.of(lines.get(0).split("\t"));
            return lines.stream()
                    .skip(1)
                    .map(line -> List.of(line.split("\t")))
                    .map(cells -> columns.stream()
                            .collect(Collectors.toMap(column -> column, column -> cells.get(columns.indexOf(column)))))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The row of {@code counts.tsv} for a circuit. */
    public static Optional<Map<String, String>> counts(String circuit) {
        return table("counts.tsv").stream()
                .filter(row -> row.get("circuit").equals(circuit))
                .findFirst();
    }
}
