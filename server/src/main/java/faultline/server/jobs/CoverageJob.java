package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Grades a document's tests in steps, and proves nothing again that is known of the circuit. */
public record CoverageJob(Design design, FaultProofs proofs, List<GivenTest> tests) {
    private static final Duration FIRST_ROUND = Duration.ofSeconds(1);

    /**
     * Reports after the simulation, and after each round of proofs. The rounds double in length, so that redundant faults show
     * as they are found. Simulating and proving each get a budget from {@code stage}.
     */
    public void run(Supplier<Budget> stage, Consumer<Coverage> report) {
        Detections detections =
                RequiredDetections.each(design, proofs.faults(), 1).countStrobed(tests, stage.get());
        report.accept(new Coverage(proofs, detections));
        Budget budget = stage.get();
        Duration round = FIRST_ROUND;
        while (!budget.isInterrupted()
                && proofs.decideMissed(detections, budget.withTimeLimit(round))
                && !budget.isCancelled()) {
            report.accept(new Coverage(proofs, detections));
            round = round.multipliedBy(2);
        }
    }
}
