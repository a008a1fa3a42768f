package faultline.solver.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads, each with scratch state of its own. A task's result must not depend on which
 * state it gets, so that the outcome is the same on any number of threads.
 */
public final class Workers<S> {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "faultline-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final Supplier<S> newState;
    private final List<@Nullable S> states;

    public Workers(int threads, Supplier<S> newState) {
        this.newState = newState;
        this.states = new ArrayList<>(Collections.nCopies(threads, null));
    }

    /** The calling thread's state, for work between parallel steps. */
    public S first() {
        return state(0);
    }

    /** Runs the tasks from 0 up to {@code count}, and returns when all are done. */
    public void forEach(int count, ObjIntConsumer<S> task) {
        AtomicInteger next = new AtomicInteger();
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int worker = 1; worker < Math.min(states.size(), count); worker++) {
            int index = worker;
            helpers.add(CompletableFuture.runAsync(() -> drain(index, next, count, task), POOL));
        }
        try {
            drain(0, next, count, task);
        } finally {
            helpers.forEach(Workers::await);
        }
    }

    /** Runs the tasks, and returns their results in order. */
    public <R> List<R> map(int count, Task<S, R> task) {
        List<R> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, (state, index) -> results.set(index, task.run(state, index)));
        return results;
    }

    @FunctionalInterface
    public interface Task<S, R> {
        R run(S state, int index);
    }

    private void drain(int worker, AtomicInteger next, int count, ObjIntConsumer<S> task) {
        try {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                task.accept(state(worker), index);
            }
        } finally {
            // After a failure the other threads need not go on.
            next.set(count);
        }
    }

    private S state(int worker) {
        S state = states.get(worker);
        if (state == null) {
            state = newState.get();
            states.set(worker, state);
        }
        return state;
    }

    private static void await(CompletableFuture<Void> helper) {
        try {
            helper.join();
        } catch (java.util.concurrent.CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
