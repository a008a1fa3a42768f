package faultline.solver.compaction;

import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Classes;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds to vectors that detect each fault once whatever else a job asks for: repeats, and distinctions. */
final class Completion {
    private final AtpgState state;
    private @Nullable Classes classes;
    private List<Cube> smallest = List.of();
    private boolean complete;

    Completion(AtpgState state) {
        this.state = state;
    }

    /** Whether there is anything to add. */
    boolean isNeeded() {
        return state.needsRepeats() || state.recipe.diagnostic();
    }

    /** Completes the vectors, and keeps the result if it is the best so far. Says whether it was. */
    boolean offerCompletionOf(List<Cube> once, Budget budget) {
        List<Cube> vectors = once;
        boolean done = true;
        if (state.needsRepeats()) {
            // The first vectors on offer have not been shrunk, so copies of them would be many.
            NDetect.Result repeated =
                    complete ? NDetect.byVariants(state, once, budget) : NDetect.byNewTests(state, once, budget);
            vectors = repeated.vectors();
            done = repeated.complete();
        }
        Classes resolved = null;
        if (state.recipe.diagnostic()) {
            List<Cube> all = state.afterGiven(vectors);
            resolved = classes == null
                    ? Classes.toppingUp(state.circuit, state.detected(), all, state.recipe.seed(), budget)
                    : classes.toppingUpOthers(state.circuit, state.detected(), all, state.recipe.seed(), budget);
            vectors = resolved.vectors().stream()
                    .skip(state.givenVectors.size())
                    .distinct()
                    .toList();
            done &= resolved.undecidedPairs() == 0;
        }
        boolean better = !complete || (done && vectors.size() < smallest.size());
        if (better) {
            smallest = vectors;
            complete = done;
            classes = resolved;
        }
        return better;
    }

    /** Keeps a set that is known to do everything, unless it is larger. */
    void offer(List<Cube> valid) {
        smallest = valid.size() <= smallest.size() ? valid : smallest;
    }

    /** The new vectors of the best set so far. */
    List<Cube> smallest() {
        return smallest;
    }

    /** False if the budget ended before the set did all that is asked. */
    boolean isComplete() {
        return complete;
    }

    Optional<Classes> classes() {
        return Optional.ofNullable(classes);
    }

    /** One fault of each class, for a diagnostic set; else none. */
    List<Fault> toTellApart() {
        if (classes == null) {
            return List.of();
        }
        List<Fault> detected = state.detected();
        return Arrays.stream(classes.representatives()).mapToObj(detected::get).toList();
    }
}
