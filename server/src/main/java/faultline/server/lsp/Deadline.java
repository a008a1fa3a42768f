package faultline.server.lsp;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts a deadline on work that hands in ever better drafts of its result. */
final class Deadline {
    private Deadline() {}

    /** The result if it comes in time, else the latest draft, else whichever comes first. The work runs on to its end. */
    static <T> T bestWithin(Duration wait, Executor workers, Function<Consumer<T>, T> work) {
        AtomicReference<@Nullable T> latest = new AtomicReference<>();
        CompletableFuture<T> first = new CompletableFuture<>();
        CompletableFuture<Boolean> late =
                new CompletableFuture<Boolean>().completeOnTimeout(true, wait.toNanos(), TimeUnit.NANOSECONDS);
        CompletableFuture<T> result = CompletableFuture.supplyAsync(
                () -> work.apply(draft -> {
                    latest.set(draft);
                    first.complete(draft);
                }),
                workers);
        CompletableFuture.anyOf(result, CompletableFuture.allOf(late, first)).join();
        T draft = latest.get();
        return result.isDone() || draft == null ? result.join() : draft;
    }
}
