package faultline.server.benchmark;

import faultline.server.testing.InjectedParts;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Findings;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Diagnoses parts with seeded faults from their answers to the {@code atpg} set. The time includes the classes and the next
 * test. Arguments: the percentage of the parts to run, then any circuits.
 */
public final class DiagnosisBenchmark {
    private static final List<Integer> PARTS_OF_SIZE = List.of(100, 100, 30);

    private DiagnosisBenchmark() {}

    public static void main(String[] arguments) {
        int percent = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
        List<String> names = arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : List.of("c880", "c6288", "c7552");
        Budget budget = Budget.unlimited().withThreads(Runtime.getRuntime().availableProcessors());
        System.out.println("| Circuit | Vectors | Faults | Parts | Right | Median seconds | Most seconds |");
        System.out.println("| --- | --: | --: | --: | --: | --: | --: |");
        for (String name : names) {
            InjectedParts parts = new InjectedParts(name, Effort.NORMAL, budget);
            for (int size = 1; size <= PARTS_OF_SIZE.size(); size++) {
                double[] seconds = new double[Math.max(1, PARTS_OF_SIZE.get(size - 1) * percent / 100)];
                int right = 0;
                for (int seed = 0; seed < seconds.length; seed++) {
                    Fault injected = parts.fault(size, seed);
                    Inquiry inquiry = parts.inquiry(injected);
                    long start = System.nanoTime();
                    Findings findings = Findings.of(inquiry, 1, budget);
                    seconds[seed] = (System.nanoTime() - start) / 1e9;
                    right += parts.isRight(findings, injected) ? 1 : 0;
                }
                Arrays.sort(seconds);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %d | %d | %d | %d | %.3f | %.3f |%n",
                        name,
                        parts.vectors().size(),
                        size,
                        seconds.length,
                        right,
                        seconds[seconds.length / 2],
                        seconds[seconds.length - 1]);
            }
        }
    }
}
