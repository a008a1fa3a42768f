package faultline.solver.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void aLimitOnWorkCutsOffTheSameTasksOnAnyNumberOfThreads() {
        List<Boolean> alone = tasksDone(1);
        assertThat(alone).hasSize(2000).startsWith(true).endsWith(false);
        assertThat(alone.indexOf(false)).isEqualTo(334);
        assertThat(tasksDone(4)).isEqualTo(alone);
    }

    private static List<Boolean> tasksDone(int threads) {
        Budget budget = Budget.unlimited().withWorkLimit(1000);
        List<Boolean> done = new Workers<>(threads, Object::new).map(2000, budget, (state, index, own) -> {
            boolean allowed = !own.isExhausted();
            own.spend(allowed ? 3 : 0);
            return allowed;
        });
        assertThat(budget.work())
                .isEqualTo(3 * done.stream().filter(Boolean::booleanValue).count());
        return done;
    }
}
