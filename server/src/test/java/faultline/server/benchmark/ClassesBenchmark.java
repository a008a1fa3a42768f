package faultline.server.benchmark;

import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Times {@code classes} as a process, and has the Referee resolve each {@code atpg --diagnostic} set. Arguments: circuits. */
public final class ClassesBenchmark {
    private ClassesBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path patterns = Files.createTempFile("faultline", ".test");
        Path folder = patterns.getParent();
        System.out.println(
                "| Circuit | Expected | Classes | Undecided pairs | Seconds | Diagnostic set | Referee's syndromes |");
        System.out.println("| --- | --: | --: | --: | --: | --: | --: |");
        for (Map<String, String> row : Shared.table("counts.tsv")) {
            String name = row.get("circuit");
            if (arguments.length > 0
                    ? !List.of(arguments).contains(name)
                    : row.get("classes").equals("-")) {
                continue;
            }
            Path netlist = Shared.circuit(name);
            Measured classes = Measured.faultline(folder, "classes", netlist, "--json");
            Measured atpg = Measured.faultline(folder, "atpg", netlist, "--diagnostic", "-o", patterns, "--json");
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %d | %d | %.1f | %d | %d |%n",
                    name,
                    row.get("classes"),
                    classes.outcome().json().getAsJsonArray("classes").size(),
                    classes.outcome().number("undecidedPairs"),
                    classes.seconds(),
                    atpg.outcome().succeeded().number("patterns"),
                    Referee.run("resolve", netlist, patterns).succeeded().number("syndromes"));
        }
        Files.delete(patterns);
    }
}
