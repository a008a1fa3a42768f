package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.InjectedParts;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Findings;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Diagnoses parts with seeded faults from their answers to the {@code atpg} set. The time includes the classes and the next
 * test, and a wrong diagnosis ends the run. Arguments: the percentage of the parts to run, then any circuits.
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
        Measured.heading("Circuit", "Vectors", "One fault", "Two", "Three");
        for (String name : names) {
            InjectedParts parts = new InjectedParts(name, Effort.NORMAL, budget);
            List<Object> row = new ArrayList<>(List.of(name, parts.vectors().size()));
            for (int size = 1; size <= PARTS_OF_SIZE.size(); size++) {
                double[] seconds = new double[Math.max(1, PARTS_OF_SIZE.get(size - 1) * percent / 100)];

                for (int seed = 0; seed < seconds.length; seed++) {
                    Fault injected = parts.fault(size, seed);
                    Inquiry inquiry = parts.inquiry(injected);
                    long start = System.nanoTime();
                    Findings findings = Findings.of(inquiry, 1, budget);
                    seconds[seed] = (System.nanoTime() - start) / 1e9;
                    assertThat(parts.isRight(findings, injected))
                            .as("%s, seed %d", name, seed)
                            .isTrue();
                }
                Arrays.sort(seconds);
                row.add(Math.round(1000 * seconds[seconds.length / 2]) + " / "
                        + Math.round(1000 * seconds[seconds.length - 1]));
            }
            Measured.row(row.toArray());
        }
    }
}
