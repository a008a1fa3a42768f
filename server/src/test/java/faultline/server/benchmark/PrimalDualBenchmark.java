package faultline.server.benchmark;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.covering.PrimalDual;
import faultline.solver.fault.Fault;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The primal-dual loop from a quickly generated set, beside the best published sizes. Arguments: any circuits. */
public final class PrimalDualBenchmark {
    private PrimalDualBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println("| Circuit | Start | Primal-dual | Best published | Seconds |");
        System.out.println("| --- | --: | --: | --: | --: |");
        for (Map<String, String> row : Shared.table("targets.tsv")) {
            String name = row.get("circuit");
            boolean wanted = arguments.length == 0
                    ? name.startsWith("c")
                    : List.of(arguments).contains(name);
            if (row.get("job").equals("detect-1") && wanted) {
                measure(name, row.get("to_beat"));
            }
        }
    }

    private static void measure(String name, String published) {
        Design design =
                new Design(BenchReader.read(TextFile.read(Shared.circuit(name)).source()));
        List<Fault> faults = design.faults();
        Budget budget = Budget.unlimited().withThreads(Runtime.getRuntime().availableProcessors());
        long start = System.nanoTime();
        List<Cube> first =
                TestSetGenerator.decideAll(design.circuit(), faults, 1, budget).vectors();
        List<Cube> shrunk = PrimalDual.shrink(
                design.circuit(), faults, faults.stream().mapToInt(fault -> 1).toArray(), first, 1, budget);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %s | %.1f |%n",
                name,
                first.size(),
                shrunk.size(),
                published,
                (System.nanoTime() - start) / 1e9);
    }
}
