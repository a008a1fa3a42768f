package faultline.server.editor.views;

import faultline.server.editor.snapshot.BackgroundResult;
import faultline.server.editor.snapshot.Refusal;
import faultline.solver.work.Budget;
import java.time.Duration;

/** Waits for the background review, whose results a test run reports instead of working them out again. */
final class Awaited {
    private static final Duration POLL = Duration.ofMillis(50);

    private Awaited() {}

    static <T> T result(BackgroundResult<T> finding, Budget budget) {
        while (!finding.hasEnded()
                && !budget.isCancelled()
                && !Thread.currentThread().isInterrupted()) {
            finding.await(POLL);
        }
        return finding.latest()
                .filter(unused -> !budget.isCancelled())
                .orElseThrow(() -> new Refusal("the netlist changed while it was being checked; run it again"));
    }
}
