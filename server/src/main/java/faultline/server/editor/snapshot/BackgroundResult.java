package faultline.server.editor.snapshot;

import faultline.grammar.text.InputException;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Something that the {@link BackgroundCheck} finds out in the background, perhaps in steps. */
public final class BackgroundResult<T> {
    private static final Duration POLL = Duration.ofMillis(50);

    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile Optional<T> latest = Optional.empty();

    /** What is known now. */
    public Optional<T> latest() {
        return latest;
    }

    /** What is known when the work has ended, or when patience has. */
    public Optional<T> await(Duration patience) {
        try {
            boolean unused = ended.await(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return latest;
    }

    /** The final result, or an {@link InputException} if the text changes first. */
    public T awaitEnd(Budget budget) {
        while (!hasEnded() && !budget.isCancelled() && !Thread.currentThread().isInterrupted()) {
            await(POLL);
        }
        return latest.filter(unused -> !budget.isCancelled())
                .orElseThrow(() -> new InputException("the netlist changed while it was being checked; run it again"));
    }

    public boolean hasEnded() {
        return ended.getCount() == 0;
    }

    void update(T value) {
        latest = Optional.of(value);
    }

    void end() {
        ended.countDown();
    }
}
