package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The sizes of generated sets beside the published ones, each set confirmed by the Referee.
 *
 * <p>Arguments, all optional: tables ({@code detect-1}, {@code detect-5}, {@code detect-15}, {@code diagnostic},
 * {@code normal}), circuits, and a number of seconds that replaces the time limits.
 */
public final class TestSetsBenchmark {
    private static final List<String> TABLES = List.of("detect-1", "detect-5", "detect-15", "diagnostic", "normal");

    private TestSetsBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        List<String> words = List.of(arguments);
        List<String> tables = TABLES.stream().filter(words::contains).toList();
        List<String> circuits =
                words.stream().filter(word -> Shared.counts(word).isPresent()).toList();
        Optional<Integer> limit = words.stream()
                .filter(word -> word.matches("[0-9]+"))
                .map(Integer::valueOf)
                .findFirst();
        Path folder = Files.createTempDirectory("faultline");
        for (String table : tables.isEmpty() ? TABLES : tables) {
            System.out.println("\n" + table + "\n");
            Measured.heading("Circuit", "Published", "Target", "Vectors", "Proven bound", "Seconds", "Work");
            List<String> jobs = table.equals("normal") ? List.of("detect-1", "detect-1-normal") : List.of(table);
            for (Map<String, String> target : Shared.table("targets.tsv")) {
                if (jobs.contains(target.get("job"))
                        && (circuits.isEmpty() || circuits.contains(target.get("circuit")))) {
                    measure(table, target, limit, folder);
                }
            }
        }
    }

    private static void measure(String table, Map<String, String> target, Optional<Integer> limit, Path folder)
            throws IOException {
        String name = target.get("circuit");
        Path patterns = folder.resolve(name + "." + table + ".test");
        int times = table.startsWith("detect-") ? Integer.parseInt(table.substring("detect-".length())) : 1;
        List<Object> command =
                new ArrayList<>(List.of("atpg", Shared.circuit(name), "--json", "-o", patterns, "--n-detect", times));
        if (!table.equals("normal")) {
            command.addAll(List.of(
                    "--effort",
                    "max",
                    "--time-limit",
                    limit.orElse(times == 15 ? 180 : name.startsWith("s") ? 120 : 60)));
        }
        if (table.equals("diagnostic")) {
            command.add("--diagnostic");
        }
        Measured run = Measured.faultline(folder, command.toArray());
        CommandResult result = run.outcome().succeeded();
        Map<String, String> counts = Shared.counts(name).orElseThrow();
        if (table.equals("diagnostic")) {
            assertThat(Referee.run("resolve", Shared.circuit(name), patterns)
                            .succeeded()
                            .number("syndromes"))
                    .hasToString(counts.get("classes"));
        }
        CommandResult graded =
                Referee.run("grade", Shared.circuit(name), patterns, times).succeeded();
        assertThat(graded.number("detectedNTimes")).hasToString(counts.get("testable"));
        String vectors =
                result.number("patterns") + (result.json().get("optimal").getAsBoolean() ? " (optimal)" : "");
        Measured.row(
                name,
                target.get("to_beat"),
                target.get("target"),
                vectors,
                result.json().get("lowerBound"),
                run.seconds(),
                result.json().get("work"));
    }
}
