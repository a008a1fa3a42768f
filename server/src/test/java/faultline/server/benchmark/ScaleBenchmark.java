package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.Faultline;
import faultline.server.testing.LargeNetlists;
import faultline.server.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How time and memory grow on generated circuits. Arguments: their sizes in gates. */
public final class ScaleBenchmark {
    private ScaleBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("faultline");
        Path netlist = folder.resolve("generated.bench");
        Path patterns = folder.resolve("generated.test");
        Measured.heading(
                "Gates", "Faults", "Redundant", "Vectors", "check, s", "MB", "atpg, s", "MB", "grade, s", "MB");
        for (String size : arguments.length == 0 ? List.of("100000", "1000000") : List.of(arguments)) {
            Files.writeString(netlist, LargeNetlists.generate(Integer.parseInt(size), 1));
            Measured check = in4Gigabytes(folder, "check", netlist);
            Measured atpg = in4Gigabytes(folder, "atpg", netlist, "--effort", "fast", "--json", "-o", patterns);
            Measured grade = in4Gigabytes(folder, "grade", netlist, patterns, "--json");
            Outcome result = atpg.outcome();
            assertThat(grade.outcome().number("detected")).isEqualTo(result.number("detected"));
            Measured.row(
                    size,
                    result.number("faults"),
                    result.number("redundant"),
                    result.number("patterns"),
                    check.seconds(),
                    check.megabytes(),
                    atpg.seconds(),
                    atpg.megabytes(),
                    grade.seconds(),
                    grade.megabytes());
        }
        System.out.println("\nThe last netlist and its patterns are in " + folder);
    }

    private static Measured in4Gigabytes(Path folder, Object... arguments) throws IOException {
        Stream<Object> launcher = Stream.of("env", "FAULTLINE_JAVA_OPTIONS=-Xmx4g", Faultline.projectFile("faultline"));
        Measured run = Measured.of(
                folder, Stream.concat(launcher, Stream.of(arguments)).toList());
        run.outcome().succeeded();
        return run;
    }
}
