package faultline.solver.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads, each with scratch state of its own. A task's result must not depend on which
 * state it gets, so that the outcome is the same on any number of threads.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding only keeps a short spin from starving other threads.
public final class Workers<S> {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "faultline-worker");
        thread.setDaemon(true);
        return thread;
    });

    private static final long NANOS_TO_LINGER = 1_000_000;

    private final Supplier<S> newState;
    private final List<@Nullable S> states;
    /** For each worker, 1 while a thread is acting as it. */
    private final AtomicIntegerArray helping;

    private volatile @Nullable Batch current;

    public Workers(int threads, Supplier<S> newState) {
        this.newState = newState;
        this.helping = new AtomicIntegerArray(threads);
        this.states = new ArrayList<>(Collections.nCopies(threads, null));
    }

    /** The calling thread's state, for work between parallel steps. */
    public S first() {
        return state(0);
    }

    /** Runs the tasks from 0 up to {@code count}, and returns when all are done. */
    public void forEach(int count, ObjIntConsumer<S> task) {
        Batch batch = new Batch(count, task);
        current = batch;
        for (int worker = 1; worker < Math.min(states.size(), count); worker++) {
            int index = worker;
            if (helping.compareAndSet(worker, 0, 1)) {
                POOL.execute(() -> help(index));
            }
        }
        batch.drain(0);
        batch.await();
    }

    /** Runs the tasks, and returns their results in order. */
    public <R> List<R> map(int count, Task<S, R> task) {
        List<R> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, (state, index) -> results.set(index, task.run(state, index)));
        return results;
    }

    /**
     * The same for tasks that spend work, and change nothing else. A limit on work acts as if they ran one after another,
     * on any number of threads: a task that went past it, not knowing what those before it had spent, is run again.
     * Tasks that it cuts off still run, with a budget that is exhausted.
     */
    public <R> List<R> map(int count, Budget budget, PaidTask<S, R> task) {
        long[] spent = new long[count];
        long[] assumed = new long[count];
        AtomicLong finished = new AtomicLong();
        AtomicInteger next = new AtomicInteger();
        List<R> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, (state, turn) -> {
            // Read before the task is taken, so that it holds the work of earlier tasks only.
            long known = finished.get();
            int index = next.getAndIncrement();
            Budget own = budget.forTask(known);
            assumed[index] = own.workLeft();
            results.set(index, task.run(state, index, own));
            spent[index] = own.work();
            finished.addAndGet(own.work());
        });
        for (int index = 0; index < count; index++) {
            long left = budget.workLeft();
            if (assumed[index] != left && (spent[index] >= left || assumed[index] < left)) {
                Budget own = budget.forTask(0);
                results.set(index, task.run(first(), index, own));
                spent[index] = own.work();
            }
            budget.spend(spent[index]);
        }
        return results;
    }

    @FunctionalInterface
    public interface PaidTask<S, R> {
        R run(S state, int index, Budget budget);
    }

    @FunctionalInterface
    public interface Task<S, R> {
        R run(S state, int index);
    }

    /** Lingers after a batch: the next often follows within microseconds, and waking a thread takes far longer. */
    private void help(int worker) {
        Batch last = null;
        do {
            long idleSince = System.nanoTime();
            while (System.nanoTime() - idleSince < NANOS_TO_LINGER) {
                last = current;
                idleSince = last != null && last.drain(worker) ? System.nanoTime() : idleSince;
                Thread.yield();
            }
            helping.set(worker, 0);
            // A batch that began just now saw this thread as still helping.
        } while (!Objects.equals(current, last) && helping.compareAndSet(worker, 0, 1));
    }

    private S state(int worker) {
        S state = states.get(worker);
        if (state == null) {
            state = newState.get();
            states.set(worker, state);
        }
        return state;
    }

    private final class Batch {
        private final int count;
        private final ObjIntConsumer<S> task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger unfinished;
        private final CompletableFuture<Boolean> done = new CompletableFuture<>();
        private volatile @Nullable Throwable failure;

        Batch(int count, ObjIntConsumer<S> task) {
            this.count = count;
            this.task = task;
            unfinished = new AtomicInteger(count);
        }

        /** Takes tasks until none is left. Says whether there was any. */
        boolean drain(int worker) {
            boolean any = false;
            for (int index = take(); index < count; index = take()) {
                any = true;
                try {
                    if (failure == null) {
                        task.accept(state(worker), index);
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
                if (unfinished.decrementAndGet() == 0) {
                    done.complete(true);
                }
            }
            return any;
        }

        private int take() {
            return next.get() < count ? next.getAndIncrement() : count;
        }

        void await() {
            long start = System.nanoTime();
            while (unfinished.get() > 0 && System.nanoTime() - start < NANOS_TO_LINGER) {
                Thread.yield();
            }
            if (unfinished.get() > 0) {
                done.join();
            }
            if (failure instanceof Error error) {
                throw error;
            } else if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
