package faultline.solver.work;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * What a piece of work may spend: work units, time and threads. It also carries cancellation and progress.
 *
 * <p>Work units are the same on any machine. For results to repeat, code that runs in parallel looks only at
 * {@link #isInterrupted}, and leaves {@link #isExhausted} to the points where its threads have joined.
 */
public final class Budget {
    private static final long NO_LIMIT = Long.MAX_VALUE;

    private final AtomicLong spent;
    private final long workLimit;
    private final long origin;
    private final long nanosAllowed;
    private final BooleanSupplier cancelled;
    private final Progress progress;
    private final int threads;

    private Budget(
            AtomicLong spent,
            long workLimit,
            long origin,
            long nanosAllowed,
            BooleanSupplier cancelled,
            Progress progress,
            int threads) {
        this.spent = spent;
        this.workLimit = workLimit;
        this.origin = origin;
        this.nanosAllowed = nanosAllowed;
        this.cancelled = cancelled;
        this.progress = progress;
        this.threads = threads;
    }

    /** No limit, on one thread. The {@code with} methods give narrower budgets that share its count of work. */
    public static Budget unlimited() {
        return new Budget(new AtomicLong(), NO_LIMIT, System.nanoTime(), NO_LIMIT, () -> false, Progress.NONE, 1);
    }

    /** Ends at most this long from now. */
    public Budget withTimeLimit(Duration time) {
        long allowed = Math.min(nanosAllowed, System.nanoTime() - origin + time.toNanos());
        return new Budget(spent, workLimit, origin, allowed, cancelled, progress, threads);
    }

    /** Ends after at most this many more units of work. */
    public Budget withWorkLimit(long units) {
        long limit = units >= workLimit - work() ? workLimit : work() + units;
        return new Budget(spent, limit, origin, nanosAllowed, cancelled, progress, threads);
    }

    /** Also ends when the signal turns true. */
    public Budget withCancellation(BooleanSupplier signal) {
        BooleanSupplier either = () -> signal.getAsBoolean() || cancelled.getAsBoolean();
        return new Budget(spent, workLimit, origin, nanosAllowed, either, progress, threads);
    }

    /** Ends sooner, so that this share of the time is left for what comes after. */
    public Budget leaving(double shareOfTime) {
        long allowed = nanosAllowed == NO_LIMIT ? NO_LIMIT : (long) (nanosAllowed * (1 - shareOfTime));
        return new Budget(spent, workLimit, origin, allowed, cancelled, progress, threads);
    }

    /** The same time, with a count of work that starts from 0 and has no limit: for a step that is paid only once done. */
    public Budget withOwnCount() {
        return new Budget(new AtomicLong(), NO_LIMIT, origin, nanosAllowed, cancelled, progress, threads);
    }

    /** For one of several tasks that run side by side: it may spend what those before it leave, and counts by itself. */
    Budget forTask(long spentBefore) {
        long left = workLimit == NO_LIMIT ? NO_LIMIT : Math.max(0, workLeft() - spentBefore);
        return new Budget(new AtomicLong(), left, origin, nanosAllowed, cancelled, progress, 1);
    }

    /** For tidying a result up: ends only this long after this budget is first seen to be interrupted. */
    public Budget withGrace(Duration grace) {
        AtomicLong end = new AtomicLong(NO_LIMIT);
        BooleanSupplier over = () -> {
            long now = System.nanoTime() - origin;
            return isInterrupted() && now >= end.accumulateAndGet(now + grace.toNanos(), Math::min);
        };
        return new Budget(new AtomicLong(), NO_LIMIT, origin, NO_LIMIT, over, progress, threads);
    }

    public Budget withProgress(Progress listener) {
        return new Budget(spent, workLimit, origin, nanosAllowed, cancelled, listener, threads);
    }

    public Budget withThreads(int count) {
        return new Budget(spent, workLimit, origin, nanosAllowed, cancelled, progress, count);
    }

    public int threads() {
        return threads;
    }

    public void spend(long units) {
        spent.addAndGet(units);
    }

    /** The units spent so far. */
    public long work() {
        return spent.get();
    }

    public long workLeft() {
        return workLimit == NO_LIMIT ? NO_LIMIT : Math.max(0, workLimit - work());
    }

    /** Whether this many more units fit, for a step that cannot be stopped half way by counting. */
    public boolean allows(long units) {
        return units <= workLimit - work();
    }

    /** Whether a limit on time or work will end an open-ended search. */
    public boolean isLimited() {
        return workLimit != NO_LIMIT || nanosAllowed != NO_LIMIT;
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    /** Whether the work is cancelled or its time is up. */
    public boolean isInterrupted() {
        return isCancelled() || (nanosAllowed != NO_LIMIT && System.nanoTime() - origin >= nanosAllowed);
    }

    /** Whether the work is interrupted or has used its units. */
    public boolean isExhausted() {
        return work() >= workLimit || isInterrupted();
    }

    /** How much of the nearer limit is used, from 0 to 1. For progress only, since it depends on the clock. */
    public double fractionUsed() {
        double time = (double) (System.nanoTime() - origin) / nanosAllowed;
        return Math.min(1, Math.max(time, (double) work() / Math.max(1, workLimit)));
    }

    /** Reports as in "Finding tests: 12 of 40 faults decided". */
    public void reportCount(String activity, int done, int all, String what) {
        report(activity + ": " + done + " of " + all + " " + what, (double) done / Math.max(1, all));
    }

    public void report(String activity, double fraction) {
        progress.report(activity, fraction);
    }
}
