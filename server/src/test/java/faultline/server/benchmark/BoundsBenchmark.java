package faultline.server.benchmark;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.bounds.BoundSearch;
import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.fault.Fault;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The proven lower bounds beside the published ones. Arguments: the units of work, then any circuits. */
public final class BoundsBenchmark {
    private static final long WORK = 200_000;

    private BoundsBenchmark() {}

    public static void main(String[] arguments) {
        long work = arguments.length > 0 ? Long.parseLong(arguments[0]) : WORK;
        Map<String, String> published = new LinkedHashMap<>();
        Shared.table("targets.tsv").stream()
                .filter(row ->
                        row.get("job").equals("detect-1") && row.get("circuit").startsWith("c"))
                .forEach(row -> published.put(row.get("circuit"), row.get("lower_bound")));
        List<String> names = arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : List.copyOf(published.keySet());
        System.out.println("| Circuit | Vectors | Published bound | Proven bound | Work | Seconds |");
        System.out.println("| --- | --: | --: | --: | --: | --: |");
        for (String name : names) {
            Design design = new Design(
                    BenchReader.read(TextFile.read(Shared.circuit(name)).source()));
            List<Fault> faults = design.faults();
            List<Cube> vectors = Atpg.generate(design.circuit(), faults, Effort.NORMAL, 1, Budget.unlimited())
                    .vectors();
            Budget budget = Budget.unlimited().withWorkLimit(work);
            long start = System.nanoTime();
            LowerBound bound = new BoundSearch(new Gates(design.circuit()), faults, 1).improve(vectors, budget);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %s | %d | %d | %.1f |%n",
                    name,
                    vectors.size(),
                    published.getOrDefault(name, "-"),
                    bound.vectors(),
                    budget.work(),
                    (System.nanoTime() - start) / 1e9);
        }
    }
}
