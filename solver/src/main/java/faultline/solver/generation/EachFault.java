package faultline.solver.generation;

import faultline.solver.fault.Fault;
import faultline.solver.sat.RisingEffort;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a cube of its own for each of many faults, in rounds of {@link RisingEffort}. */
public final class EachFault {
    /** The faults of one task share what the generator learns. */
    private static final int FAULTS_PER_TASK = 32;

    private static final int TASKS_PER_BATCH = 8;

    private EachFault() {}

    private record Attempt(Verdict verdict, long work, Lessons lessons) {}

    /** The verdicts, in the order of the faults. Simulation has confirmed each cube. */
    public static List<Verdict> decide(Gates gates, List<Fault> faults, Budget budget) {
        List<Verdict> verdicts = new ArrayList<>(Collections.nCopies(faults.size(), Verdict.UNDECIDED));
        Workers<TestGenerator> generators = new Workers<>(budget.threads(), () -> new TestGenerator(gates));
        RisingEffort effort = new RisingEffort(gates.circuit());
        int[] open = IntStream.range(0, faults.size()).toArray();
        Lessons lessons = new Lessons();
        int decided = 0;
        for (; open.length > 0 && !budget.isExhausted(); effort.raise()) {
            int perTask = effort.isFirstRound() ? FAULTS_PER_TASK : 1;
            for (int from = 0; from < open.length && !budget.isExhausted(); from += perTask * TASKS_PER_BATCH) {
                budget.reportCount("Finding tests", decided, faults.size(), "faults decided");
                int[] batch = Arrays.copyOfRange(open, from, Math.min(open.length, from + perTask * TASKS_PER_BATCH));
                List<List<Attempt>> attempts = generators.map(
                        (batch.length + perTask - 1) / perTask,
                        budget,
                        (generator, task, own) -> attempts(
                                generator,
                                Arrays.stream(batch, task * perTask, Math.min(batch.length, (task + 1) * perTask))
                                        .mapToObj(faults::get)
                                        .toList(),
                                effort,
                                lessons,
                                own));
                for (int i = 0; i < batch.length; i++) {
                    Attempt attempt = attempts.get(i / perTask).get(i % perTask);
                    verdicts.set(batch[i], attempt.verdict);
                    if (i % perTask == 0) {
                        lessons.add(attempt.lessons);
                    }
                    if (attempt.verdict instanceof Verdict.Undecided) {
                        effort.gaveUp(List.of(faults.get(batch[i])), attempt.work, budget);
                    } else {
                        decided++;
                    }
                }
            }
            open = Arrays.stream(open)
                    .filter(fault -> verdicts.get(fault) instanceof Verdict.Undecided)
                    .toArray();
        }
        return verdicts;
    }

    private static List<Attempt> attempts(
            TestGenerator generator, List<Fault> faults, RisingEffort effort, Lessons known, Budget budget) {
        Lessons learned = generator.begin(known);
        List<Attempt> attempts = new ArrayList<>();
        for (Fault fault : faults) {
            long before = budget.work();
            attempts.add(new Attempt(generator.attempt(fault, effort, budget), budget.work() - before, learned));
        }
        return attempts;
    }
}
