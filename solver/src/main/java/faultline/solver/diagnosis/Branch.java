package faultline.solver.diagnosis;

import faultline.solver.circuit.Fault;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lists the explanations that extend a set of faults, depth first. For one thread.
 *
 * <p>The faults so far are simulated, the outputs that are still wrong give conflicts, and each fault that can begin a
 * small enough hitting set is tried in turn. A fault that has had its turn is barred from the later ones, so no set is
 * met twice. This lists every explanation of a size only if there is no smaller one.
 */
final class Branch {
    private static final int PASSES = 4;
    private static final int PASSES_FOR_LAST_FAULT = 2;
    private static final int CHECKED_AT_ONCE = 2048;

    private final Evidence evidence;
    private final BitSet eligible;
    private final Replay replay;
    private final PathTracer tracer;
    private long checks;

    Branch(Evidence evidence, BitSet candidates) {
        this.evidence = evidence;
        eligible = (BitSet) candidates.clone();
        replay = new Replay(evidence);
        tracer = new PathTracer(evidence.circuit(), eligible);
    }

    /** A measure of work that is the same on any machine. */
    long steps() {
        return 4 * tracer.steps() + 200 * checks;
    }

    /** Faults of which every explanation that adds {@code more} to the present ones holds one. */
    int[] choices(Fault present, int more) {
        int passes = more == 1 ? PASSES_FOR_LAST_FAULT : PASSES;
        for (int block = 0; block < evidence.blocks().size(); block++) {
            Optional<Conflicts> conflicts =
                    tracer.trace(evidence.blocks().get(block), replay.holding(block), present, passes);
            if (conflicts.isPresent()) {
                return conflicts.get().branches(more);
            }
        }
        throw new IllegalStateException("the smaller explanation " + present + " was overlooked");
    }

    /**
     * Adds the explanations that begin with one of the choices from {@code first} up to {@code end}, for as long as
     * the harvest wants more.
     */
    void extend(Fault present, int more, int[] choices, int first, int end, Harvest harvest) {
        if (more == 1) {
            check(present, choices, first, end, harvest);
            return;
        }
        for (int i = 0; i < end; i++) {
            eligible.clear(choices[i]);
            if (i >= first && harvest.isWanted()) {
                Fault larger = with(present, choices[i]);
                int[] next = choices(larger, more - 1);
                extend(larger, more - 1, next, 0, next.length, harvest);
            }
        }
        Arrays.stream(choices, 0, end).forEach(eligible::set);
    }

    private void check(Fault present, int[] choices, int first, int end, Harvest harvest) {
        for (int from = first; from < end && harvest.isWanted(); from += CHECKED_AT_ONCE) {
            List<Fault> sets = Arrays.stream(choices, from, Math.min(end, from + CHECKED_AT_ONCE))
                    .mapToObj(last -> with(present, last))
                    .toList();
            checks += sets.size();
            harvest.sets().addAll(replay.explaining(sets, harvest.budget()));
        }
    }

    private static Fault with(Fault present, int stuckAt) {
        return Fault.of(
                IntStream.concat(present.members(), IntStream.of(stuckAt)).toArray());
    }

    /** The explanations found so far, and when to stop looking for more. */
    record Harvest(List<Fault> sets, long enough, Budget budget) {
        boolean isWanted() {
            return sets.size() < enough && !budget.isInterrupted();
        }
    }
}
