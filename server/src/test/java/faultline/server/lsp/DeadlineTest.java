package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    private static final Executor WORKERS = Executors.newCachedThreadPool(
            new ThreadFactoryBuilder().setDaemon(true).build());

    @Test
    void aResultInTimeWinsOverItsDrafts() {
        String best = Deadline.bestWithin(Duration.ofMinutes(1), WORKERS, drafts -> {
            drafts.accept("draft");
            return "result";
        });
        assertThat(best).isEqualTo("result");
    }

    @Test
    void pastTheDeadlineADraftIsEnough() {
        CompletableFuture<String> end = new CompletableFuture<>();
        String best = Deadline.bestWithin(Duration.ZERO, WORKERS, drafts -> {
            drafts.accept("draft");
            return end.join();
        });
        end.complete("result");
        assertThat(best).isEqualTo("draft");
    }

    @Test
    void withoutADraftTheEndIsAwaitedEvenIfItIsAFailure() {
        assertThat(Deadline.<String>bestWithin(Duration.ZERO, WORKERS, drafts -> "result"))
                .isEqualTo("result");
        assertThatThrownBy(() -> Deadline.bestWithin(Duration.ZERO, WORKERS, drafts -> Integer.parseInt("x")))
                .hasCauseInstanceOf(NumberFormatException.class);
    }
}
