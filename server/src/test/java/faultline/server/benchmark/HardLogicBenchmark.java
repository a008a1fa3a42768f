package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.LargeNetlists;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code atpg} on logic that stalls plain searches, and how three jobs grow. Arguments: any of {@code hard} and {@code growth}. */
public final class HardLogicBenchmark {
    private HardLogicBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("faultline");
        List<String> tables = arguments.length == 0 ? List.of("hard", "growth") : List.of(arguments);
        if (tables.contains("hard")) {
            hard(folder);
        }
        if (tables.contains("growth")) {
            growth(folder);
        }
    }

    private static void hard(Path folder) throws IOException {
        Measured.heading("Circuit", "Faults", "Redundant", "`fast`, s", "`normal`, s", "Vectors", "Detected in 3 s, %");
        for (Map<String, String> row : Shared.table("hard.tsv")) {
            Path netlist = Shared.path("circuits/hard/" + row.get("circuit") + ".bench");
            Measured fast = Measured.faultline(folder, "atpg", netlist, "--json", "--effort", "fast");
            Measured normal = Measured.faultline(folder, "atpg", netlist, "--json");
            CommandResult hurried = Measured.faultline(folder, "atpg", netlist, "--json", "--time-limit", 3)
                    .outcome();
            assertThat(fast.outcome().succeeded().number("detected")).hasToString(row.get("testable"));
            Measured.row(
                    row.get("circuit"),
                    row.get("faults"),
                    fast.outcome().number("redundant"),
                    fast.seconds(),
                    normal.seconds(),
                    normal.outcome().succeeded().number("patterns"),
                    100.0 * hurried.number("detected") / fast.outcome().number("detected"));
        }
    }

    private static void growth(Path folder) throws IOException {
        Measured.heading("Job", "Size", "Seconds");
        for (int scale : new int[] {1, 10}) {
            Path counter = Files.writeString(folder.resolve("counter.bench"), counter(300 * scale));
            time(folder, "`classes` of a counter", 300 * scale + " bits", "classes", counter);
            Path design = Files.writeString(folder.resolve("design.bench"), LargeNetlists.generate(10_000 * scale, 1));
            time(
                    folder,
                    "`atpg --effort fast --fill x`",
                    10_000 * scale + " gates",
                    "atpg",
                    design,
                    "--effort",
                    "fast",
                    "--fill",
                    "x");
            SplittableRandom random = new SplittableRandom(1);
            Path pool = Files.write(
                    folder.resolve("pool.test"),
                    Stream.generate(() -> Cube.unspecified(60).filled(random).toString())
                            .limit(10_000L * scale)
                            .toList());
            time(folder, "`minimize` on c880", 10_000 * scale + " vectors", "minimize", Shared.circuit("c880"), pool);
        }
    }

    private static void time(Path folder, String job, String size, Object... arguments) throws IOException {
        Measured run = Measured.faultline(folder, arguments);
        run.outcome().succeeded();
        Measured.row(job, size, run.seconds());
    }

    private static String counter(int bits) {
        return IntStream.range(0, bits)
                .mapToObj(i -> "q@ = DFF(d@)\nd@ = AND(run, s@)\ns@ = XOR(q@, c@)\nc%d = AND(q@, c@)\n"
                        .formatted(i + 1)
                        .replace("@", "" + i))
                .collect(Collectors.joining("", "INPUT(c0)\nINPUT(run)\n", "OUTPUT(c" + bits + ")\n"));
    }
}
