package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The tables of docs/test-sets.md, each set confirmed by the Referee.
 *
 * <p>Arguments, all optional: tables ({@code once}, {@code large}, {@code n-detect}, {@code diagnostic}), circuits, and a number
 * of seconds that replaces the time limits.
 */
public final class TestSetsBenchmark {
    private static final List<String> TABLES = List.of("once", "large", "n-detect", "diagnostic");

    private final List<String> circuits;
    private final Optional<Integer> limit;
    private final Path folder = Files.createTempDirectory("faultline");

    private record TestSet(String vectors, Object bound, double seconds) {}

    private TestSetsBenchmark(List<String> words) throws IOException {
        circuits =
                words.stream().filter(word -> Shared.counts(word).isPresent()).toList();
        limit = words.stream()
                .filter(word -> word.matches("[0-9]+"))
                .map(Integer::valueOf)
                .findFirst();
    }

    public static void main(String[] arguments) throws IOException {
        TestSetsBenchmark benchmark = new TestSetsBenchmark(List.of(arguments));
        List<String> tables =
                TABLES.stream().filter(List.of(arguments)::contains).toList();
        for (String table : tables.isEmpty() ? TABLES : tables) {
            switch (table) {
                case "once" -> benchmark.once();
                case "large" -> benchmark.large();
                case "n-detect" -> benchmark.nDetect();
                default -> benchmark.diagnostic();
            }
            System.out.println();
        }
    }

    private void once() throws IOException {
        Measured.heading("Circuit", "Published", "`max`", "Proven bound", "Seconds", "`normal`", "Seconds");
        for (Map.Entry<String, String> row : published("detect-1").entrySet()) {
            String name = row.getKey();
            TestSet max = generate(name, 1, false, atMax(name.startsWith("s") ? 120 : 60));
            TestSet normal = generate(name, 1, false, List.of());
            Measured.row(name, row.getValue(), max.vectors, max.bound, max.seconds, normal.vectors, normal.seconds);
        }
    }

    private void large() throws IOException {
        Measured.heading("Circuit", "`normal`", "Seconds");
        for (String name : published("detect-1-normal").keySet()) {
            TestSet set = generate(name, 1, false, List.of());
            Measured.row(name, set.vectors, set.seconds);
        }
    }

    private void nDetect() throws IOException {
        Measured.heading(
                "Circuit",
                "Published, 5",
                "Vectors",
                "Bound",
                "Seconds",
                "Published, 15",
                "Vectors",
                "Bound",
                "Seconds");
        for (Map.Entry<String, String> row : published("detect-5").entrySet()) {
            String name = row.getKey();
            TestSet five = generate(name, 5, false, atMax(60));
            TestSet fifteen = generate(name, 15, false, atMax(180));
            Measured.row(
                    name,
                    row.getValue(),
                    five.vectors,
                    five.bound,
                    five.seconds,
                    published("detect-15").get(name),
                    fifteen.vectors,
                    fifteen.bound,
                    fifteen.seconds);
        }
    }

    private void diagnostic() throws IOException {
        Measured.heading("Circuit", "Published", "Vectors", "Seconds");
        for (Map.Entry<String, String> row : published("diagnostic").entrySet()) {
            TestSet set = generate(row.getKey(), 1, true, atMax(60));
            Measured.row(row.getKey(), row.getValue(), set.vectors, set.seconds);
        }
    }

    /** The published size for each circuit that is wanted. */
    private Map<String, String> published(String job) {
        Map<String, String> sizes = new LinkedHashMap<>();
        Shared.table("targets.tsv").stream()
                .filter(row ->
                        row.get("job").equals(job) && (circuits.isEmpty() || circuits.contains(row.get("circuit"))))
                .forEach(row -> sizes.put(row.get("circuit"), row.get("to_beat")));
        return sizes;
    }

    private List<Object> atMax(int seconds) {
        return List.of("--effort", "max", "--time-limit", limit.orElse(seconds));
    }

    private TestSet generate(String name, int times, boolean diagnostic, List<Object> effort) throws IOException {
        Path patterns = folder.resolve("set.test");
        List<Object> command =
                new ArrayList<>(List.of("atpg", Shared.circuit(name), "--json", "-o", patterns, "--n-detect", times));
        command.addAll(effort);
        command.addAll(diagnostic ? List.of("--diagnostic") : List.of());
        Measured run = Measured.faultline(folder, command.toArray());
        CommandResult result = run.outcome().succeeded();
        Map<String, String> counts = Shared.counts(name).orElseThrow();
        if (diagnostic) {
            assertThat(Referee.run("resolve", Shared.circuit(name), patterns)
                            .succeeded()
                            .number("syndromes"))
                    .hasToString(counts.get("classes"));
        }
        assertThat(Referee.run("grade", Shared.circuit(name), patterns, times)
                        .succeeded()
                        .number("detectedNTimes"))
                .hasToString(counts.get("testable"));
        String bold = result.json().get("optimal").getAsBoolean() ? "**" : "";
        return new TestSet(
                bold + result.number("patterns") + bold, result.json().get("lowerBound"), run.seconds());
    }
}
