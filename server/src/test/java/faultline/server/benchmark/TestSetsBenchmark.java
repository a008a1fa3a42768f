package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The tables of docs/test-sets.md, each set confirmed by the Referee. Every search is limited by work, so all but the seconds
 * are the same on any machine.
 *
 * <p>Arguments, all optional: names of {@link #TABLES}, circuits, and a number of units of work that replaces the limits.
 */
public final class TestSetsBenchmark {
    private static final List<String> TABLES =
            List.of("normal", "max", "bounds", "primal-dual", "n-detect", "diagnostic");

    /** The limit for each job, and for the circuits that need another. */
    private static final Map<String, Long> WORK = Map.ofEntries(
            Map.entry("detect-1", 2_000_000L),
            Map.entry("detect-5", 1_000_000L),
            Map.entry("detect-15", 1_000_000L),
            Map.entry("diagnostic", 400_000L),
            Map.entry("bounds", 4_000_000L),
            Map.entry("detect-1 c6288", 14_000_000L),
            Map.entry("detect-1 c880", 600_000L),
            Map.entry("detect-15 c880", 1_500_000L),
            Map.entry("detect-5 c880", 1_500_000L),
            Map.entry("detect-15 c6288", 2_500_000L),
            Map.entry("diagnostic c6288", 1_500_000L),
            Map.entry("diagnostic c2670", 1_500_000L),
            Map.entry("diagnostic c3540", 1_500_000L),
            Map.entry("diagnostic c5315", 1_500_000L),
            Map.entry("diagnostic c7552", 1_500_000L));

    /** The smallest that Shukoor and Agrawal (2008) give for their loop, where another method has done better. */
    private static final Map<String, String> PRIMAL_DUAL_PAPER = Map.of("c432", "30", "c6288", "16");

    private final List<String> circuits;
    private final Optional<Long> limit;
    private final Path folder = Files.createTempDirectory("faultline");
    private final Path patterns = folder.resolve("set.test");

    private record TestSet(JsonObject json, double seconds) {
        String vectors() {
            String bold = json.get("optimal").getAsBoolean() ? "**" : "";
            return bold + json.get("patterns") + bold;
        }

        int number(String key) {
            return json.get(key).getAsInt();
        }

        String work() {
            return String.format(Locale.ROOT, "%.2f", json.get("work").getAsLong() / 1e6);
        }
    }

    private TestSetsBenchmark(List<String> words) throws IOException {
        circuits =
                words.stream().filter(word -> Shared.counts(word).isPresent()).toList();
        limit = words.stream()
                .filter(word -> word.matches("[0-9]+"))
                .map(Long::valueOf)
                .findFirst();
    }

    public static void main(String[] arguments) throws IOException {
        TestSetsBenchmark benchmark = new TestSetsBenchmark(List.of(arguments));
        List<String> tables =
                TABLES.stream().filter(List.of(arguments)::contains).toList();
        for (String table : tables.isEmpty() ? TABLES : tables) {
            switch (table) {
                case "normal" -> benchmark.normal();
                case "max" -> benchmark.max();
                case "bounds" -> benchmark.bounds();
                case "primal-dual" -> benchmark.primalDual();
                case "n-detect" -> benchmark.nDetect();
                default -> benchmark.diagnostic();
            }
            System.out.println();
        }
    }

    private void normal() throws IOException {
        Measured.heading("Circuit", "Vectors", "Seconds");
        for (String name : published("detect-1", "detect-1-normal").keySet()) {
            TestSet set = generate(name, 1, List.of());
            Measured.row(name, set.vectors(), set.seconds);
        }
    }

    private void max() throws IOException {
        Measured.heading("Circuit", "Published", "Vectors", "Bound", "Work");
        for (Map.Entry<String, String> row : published("detect-1").entrySet()) {
            TestSet set = generate(row.getKey(), 1, atMax("detect-1", row.getKey()));
            Measured.row(row.getKey(), row.getValue(), set.vectors(), set.number("lowerBound"), set.work());
        }
    }

    private void bounds() throws IOException {
        Measured.heading("Circuit", "Vectors", "Bound", "Vectors over bound", "Work");
        Path certificate = folder.resolve("bound.flt");
        for (String name :
                Stream.of("b14_C", "b15_C", "b22_C").filter(this::isWanted).toList()) {
            TestSet set = generate(name, 1, atMax("bounds", name, "--bound-out", certificate));
            int bound = set.number("lowerBound");
            assertThat(Measured.faultline(
                                    folder,
                                    "grade",
                                    Shared.circuit(name),
                                    patterns,
                                    "--no-proofs",
                                    "--bound",
                                    certificate,
                                    "--json")
                            .outcome()
                            .succeeded()
                            .number("lowerBound"))
                    .isEqualTo(bound);
            Measured.row(name, set.vectors(), bound, (double) set.number("patterns") / bound, set.work());
        }
    }

    private void primalDual() throws IOException {
        Measured.heading("Circuit", "Its paper", "Vectors", "Work");
        for (Map.Entry<String, String> row : published("detect-1").entrySet()) {
            String name = row.getKey();
            if (name.startsWith("c")) {
                TestSet set = generate(name, 1, List.of("--method", "primal-dual"));
                Measured.row(name, PRIMAL_DUAL_PAPER.getOrDefault(name, row.getValue()), set.vectors(), set.work());
            }
        }
    }

    private void nDetect() throws IOException {
        Measured.heading(
                "Circuit", "Published, 5", "Vectors", "Bound", "Work", "Published, 15", "Vectors", "Bound", "Work");
        for (Map.Entry<String, String> row : published("detect-5").entrySet()) {
            String name = row.getKey();
            TestSet five = generate(name, 5, atMax("detect-5", name));
            TestSet fifteen = generate(name, 15, atMax("detect-15", name));
            Measured.row(
                    name,
                    row.getValue(),
                    five.vectors(),
                    five.number("lowerBound"),
                    five.work(),
                    published("detect-15").get(name),
                    fifteen.vectors(),
                    fifteen.number("lowerBound"),
                    fifteen.work());
        }
    }

    private void diagnostic() throws IOException {
        Measured.heading("Circuit", "Published", "Vectors", "For a good chip", "Work");
        for (Map.Entry<String, String> row : published("diagnostic").entrySet()) {
            String name = row.getKey();
            TestSet set = generate(name, 1, atMax("diagnostic", name, "--diagnostic"));
            assertThat(Referee.run("resolve", Shared.circuit(name), patterns)
                            .succeeded()
                            .number("syndromes"))
                    .hasToString(Shared.counts(name).orElseThrow().get("classes"));
            Measured.row(name, row.getValue(), set.vectors(), set.number("detectingPatterns"), set.work());
        }
    }

    /** The published size for each circuit that is wanted. */
    private Map<String, String> published(String... jobs) {
        Map<String, String> sizes = new LinkedHashMap<>();
        Shared.table("targets.tsv").stream()
                .filter(row -> List.of(jobs).contains(row.get("job")) && isWanted(row.get("circuit")))
                .forEach(row -> sizes.put(row.get("circuit"), row.get("to_beat")));
        return sizes;
    }

    private boolean isWanted(String circuit) {
        return circuits.isEmpty() || circuits.contains(circuit);
    }

    private List<Object> atMax(String job, String circuit, Object... flags) {
        long work = WORK.getOrDefault(job + " " + circuit, WORK.get(job));
        return Stream.concat(Stream.of("--effort", "max", "--work", limit.orElse(work)), Stream.of(flags))
                .toList();
    }

    private TestSet generate(String name, int times, List<Object> flags) throws IOException {
        List<Object> command =
                new ArrayList<>(List.of("atpg", Shared.circuit(name), "--json", "-o", patterns, "--n-detect", times));
        command.addAll(flags);
        Measured run = Measured.faultline(folder, command.toArray());
        JsonObject json = run.outcome().succeeded().json();
        assertThat(Referee.run("grade", Shared.circuit(name), patterns, times)
                        .succeeded()
                        .number("detectedNTimes"))
                .hasToString(Shared.counts(name).orElseThrow().get("testable"));
        return new TestSet(json, run.seconds());
    }
}
