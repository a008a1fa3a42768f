package faultline.server.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The shortest cubes beside the published figures. Arguments: flags for {@code test --all}, and any circuits. It stops if
 * a fault is undecided or the referee refutes a cube.
 */
public final class ShortestBenchmark {
    /** The best share proven in the paper's tables 5 and 6 or the thesis's 7.14 and 7.15, and the seconds a fault of 7.14. */
    private record Published(double percentProven, double secondsPerFault) {}

    private static final Map<String, Published> PUBLISHED = Map.of(
            "c432", new Published(3.1, 7.03),
            "c499", new Published(0, 7.08),
            "c880", new Published(40.1, 6.00),
            "c1355", new Published(0, 7.44),
            "c1908", new Published(1.4, 7.50),
            "c2670", new Published(36.7, 5.57),
            "c3540", new Published(23.5, 6.95),
            "c5315", new Published(21.1, 7.49),
            "c6288", new Published(1, 12.34),
            "c7552", new Published(4.7, 9.61));

    private ShortestBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        List<String> names =
                Arrays.stream(arguments).filter(PUBLISHED::containsKey).toList();
        List<String> given =
                Arrays.stream(arguments).filter(word -> !names.contains(word)).toList();
        List<String> flags = given.isEmpty() ? List.of("--minimum", "--work", "16000000") : given;
        Measured.heading(
                "Circuit",
                "Cubes",
                "X",
                "Published X",
                "Proven",
                "Published proven",
                "Seconds",
                "ms a fault",
                "Published ms a fault");
        Path cubes = Files.createTempDirectory("faultline").resolve("cubes.txt");
        for (Map<String, String> target : Shared.table("targets.tsv")) {
            if (target.get("job").equals("percent-x") && (names.isEmpty() || names.contains(target.get("circuit")))) {
                printRow(target, flags, cubes);
            }
        }
    }

    private static void printRow(Map<String, String> target, List<String> flags, Path cubes) throws IOException {
        String name = target.get("circuit");
        Stream<Object> command = Stream.of("test", Shared.circuit(name), "--all", "--json", "-o", cubes);
        Measured run = Measured.faultline(
                cubes.getParent(), Stream.concat(command, flags.stream()).toArray());
        JsonObject result = run.outcome().succeeded().json();
        int count =
                Referee.run("cubes", Shared.circuit(name), cubes).succeeded().number("cubes");
        List<JsonElement> tests = result.getAsJsonArray("tests").asList();
        long proven = tests.stream()
                .filter(test -> test.getAsJsonObject().get("optimal").getAsBoolean())
                .count();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %s%% | %s%% | %s%% | %.1f%% | %.1f | %.1f | %.0f |%n",
                name,
                count,
                result.get("percentX"),
                target.get("to_beat"),
                Math.floorDiv(1000 * proven, count) / 10.0,
                PUBLISHED.get(name).percentProven(),
                run.seconds(),
                1000 * run.seconds() / tests.size(),
                1000 * PUBLISHED.get(name).secondsPerFault());
    }
}
