package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import faultline.server.testing.Faultline;
import faultline.server.testing.LargeNetlists;
import faultline.server.testing.Referee;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How time and memory grow on generated circuits. Arguments, in any order: their sizes in gates, and the jobs to run. */
public final class ScaleBenchmark {
    private static final List<String> JOBS = List.of(
            "check", "fast", "confirm", "grade", "diagnose", "classes", "minimize", "n-detect", "diagnostic", "normal");

    private final int gates;
    private final Path folder;
    private final Path netlist;
    private final Path patterns;
    private @Nullable Measured fast;

    private record Result(Measured run, String summary) {}

    private ScaleBenchmark(int gates) throws IOException {
        this.gates = gates;
        folder = Files.createTempDirectory("faultline");
        netlist = Files.writeString(folder.resolve("generated.bench"), LargeNetlists.generate(gates, 1));
        patterns = folder.resolve("fast.test");
    }

    public static void main(String[] arguments) throws IOException {
        List<String> jobs =
                Stream.of(arguments).filter(word -> !word.matches("[0-9]+")).toList();
        List<String> sizes =
                Stream.of(arguments).filter(word -> !jobs.contains(word)).toList();
        assertThat(jobs).as("the jobs").isSubsetOf(JOBS);
        Map<String, List<Result>> results = new LinkedHashMap<>();
        List<String> columns = new ArrayList<>(List.of("Job"));
        for (String size : sizes.isEmpty() ? List.of("100000", "1000000") : sizes) {
            ScaleBenchmark design = new ScaleBenchmark(Integer.parseInt(size));
            columns.add(String.format(Locale.ROOT, "%,d gates", Integer.parseInt(size)));
            for (String job : jobs.isEmpty() ? JOBS : jobs) {
                results.computeIfAbsent(job, key -> new ArrayList<>()).add(design.measure(job));
            }
            System.err.println("The netlist and its patterns are in " + design.folder);
        }
        columns.add("Result for each");
        Measured.heading(columns.toArray(String[]::new));
        results.forEach((job, each) -> {
            List<String> row = new ArrayList<>(List.of("`" + job + "`"));
            each.forEach(one -> row.add(String.format(
                    Locale.ROOT, "%.1f / %,d", one.run().seconds(), one.run().megabytes())));
            row.add(each.stream()
                    .map(Result::summary)
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining("; ")));
            Measured.row(row.toArray());
        });
    }

    private Result measure(String job) throws IOException {
        return switch (job) {
            case "check" -> new Result(run("check"), "");
            case "fast" -> summary(fast(), "faults", "redundant", "patterns");
            case "confirm" -> confirm();
            case "grade" -> grade();
            case "diagnose" -> diagnose();
            case "classes" -> classes();
            case "minimize" -> minimize();
            case "n-detect" -> summary(atpg("--effort", "fast", "--n-detect", 3), "patterns");
            case "diagnostic" -> summary(atpg("--effort", "fast", "--diagnostic"), "syndromes", "patterns");
            default -> summary(atpg(), "patterns", "lowerBound");
        };
    }

    /** Other jobs start from its vectors. */
    private Measured fast() throws IOException {
        fast = fast == null ? run("atpg", "--effort", "fast", "--json", "-o", patterns) : fast;
        return fast;
    }

    private Result grade() throws IOException {
        int detected = fast().outcome().number("detected");
        Measured run = run("grade", patterns, "--json");
        assertThat(run.outcome().number("detected")).isEqualTo(detected);
        return summary(run, "detected");
    }

    /** The independent simulator, which takes minutes at a million gates. The figures are those of the set that it confirms. */
    private Result confirm() throws IOException {
        int detected = fast().outcome().number("detected");
        assertThat(Referee.run("grade", netlist, patterns).succeeded().number("detected"))
                .isEqualTo(detected);
        return new Result(fast(), "confirmed " + detected);
    }

    /** Three faults, far apart. The diagnosis must give the same log again. */
    private Result diagnose() throws IOException {
        Path log = partWith(List.of("n" + gates / 20 + "/0", "n" + gates / 2 + "/1", "n" + (gates - 1) + "/1"), "log");
        Measured run = run("diagnose", log, "--json");
        List<String> found = run.outcome().json().getAsJsonArray("diagnoses").get(0).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        assertThat(Files.mismatch(log, partWith(found, "again"))).isEqualTo(-1);
        return summary(run, "size");
    }

    private Path partWith(List<String> faults, String name) throws IOException {
        fast();
        Path log = folder.resolve(name + ".test");
        run("simulate", patterns, "--fault", String.join(",", faults), "-o", log);
        return log;
    }

    private Result classes() throws IOException {
        Measured run = run("classes");
        Matcher count =
                Pattern.compile("classes +([0-9]+)").matcher(run.outcome().out());
        assertThat(count.find()).isTrue();
        return new Result(run, "classes " + count.group(1));
    }

    private Result minimize() throws IOException {
        fast();
        return summary(run("minimize", patterns, "--json", "-o", folder.resolve("kept.test")), "patterns", "poolBound");
    }

    private Measured atpg(Object... flags) throws IOException {
        return run(
                "atpg",
                Stream.concat(Stream.of(flags), Stream.of("--json", "-o", folder.resolve("set.test")))
                        .toArray());
    }

    private static Result summary(Measured run, String... keys) {
        List<String> parts = Stream.of(keys)
                .map(key -> key + " " + run.outcome().number(key))
                .toList();
        return new Result(run, String.join(", ", parts));
    }

    /** In a 4 GB heap. It must end with 0, so nothing is left undecided. */
    private Measured run(String verb, Object... arguments) throws IOException {
        List<Object> command = new ArrayList<>(
                List.of("env", "FAULTLINE_JAVA_OPTIONS=-Xmx4g", Faultline.projectFile("faultline"), verb, netlist));
        command.addAll(List.of(arguments));
        Measured run = Measured.of(folder, command);
        run.outcome().succeeded();
        return run;
    }
}
