package faultline.server.benchmark;

import faultline.server.testing.InjectedParts;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Locator;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Locale;

/** Adaptive diagnosis of seeded single faults, against a simulated part. Arguments: how many parts, and the circuit. */
public final class LocateBenchmark {
    private LocateBenchmark() {}

    public static void main(String[] arguments) {
        int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
        String name = arguments.length > 1 ? arguments[1] : "c7552";
        Budget budget = Budget.unlimited().withThreads(Runtime.getRuntime().availableProcessors());
        InjectedParts parts = new InjectedParts(name, Effort.FAST, budget);
        List<List<Fault>> classes = parts.classes(budget);
        int exact = 0;
        long vectors = 0;
        long start = System.nanoTime();
        for (int seed = 0; seed < count; seed++) {
            Fault injected = parts.fault(1, seed);
            Locator locator = parts.locate(injected, budget);
            List<Fault> found = locator.findings().sets();
            exact += locator.isFinished() && found.contains(injected) && classes.contains(found) ? 1 : 0;
            vectors += locator.observations().size();
        }
        System.out.println("| Circuit | Parts | Exactly the class | Test set | Mean vectors applied | Mean seconds |");
        System.out.println("| --- | --: | --: | --: | --: | --: |");
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.1f | %.2f |%n",
                name,
                count,
                exact,
                parts.vectors().size(),
                (double) vectors / count,
                (System.nanoTime() - start) / 1e9 / count);
    }
}
