package faultline.solver.diagnosis;

import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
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
final class ExplanationSearch {
    private static final int PASSES = 4;
    private static final int CHEAPER_TO_CHECK_THAN_TRACE = 4;
    private static final int CHECKED_AT_ONCE = 2048;

    private final Evidence evidence;
    private final BitSet eligible;
    private final Replay replay;
    private final PathTracer tracer;
    private long checks;
    private long stepsPaid;

    ExplanationSearch(Evidence evidence, BitSet candidates) {
        this.evidence = evidence;
        eligible = (BitSet) candidates.clone();
        replay = new Replay(evidence);
        tracer = new PathTracer(evidence.circuit(), eligible);
    }

    /** The same as {@link #follow}, and it pays as it goes. */
    void search(Fork fork, int first, int end, Harvest harvest) {
        stepsPaid = steps();
        follow(fork, first, end, harvest);
        harvest.budget().spend(Work.ofSteps(steps() - stepsPaid));
    }

    private long steps() {
        return 4 * tracer.steps() + 200 * checks;
    }

    private void payWholeUnits(Budget budget) {
        long units = Work.ofSteps(steps() - stepsPaid) - 1;
        budget.spend(units);
        stepsPaid += Work.toSteps(units);
    }

    /** The faults of which every explanation that adds {@code more} to the present ones holds one. */
    Fork fork(Fault present, int more) {
        int passes = more == 1 ? 1 : PASSES;
        for (int block = 0; block < evidence.blocks().size(); block++) {
            Optional<Conflicts> conflicts =
                    tracer.trace(evidence.blocks().get(block), replay.holding(block), present, passes);
            if (conflicts.isPresent()) {
                return new Fork(present, more, block, conflicts.get());
            }
        }
        throw new IllegalStateException("the smaller explanation " + present + " was overlooked");
    }

    /** Adds the explanations that take one of a fork's choices from {@code first} up to {@code end}. */
    private void follow(Fork fork, int first, int end, Harvest harvest) {
        if (fork.more == 1) {
            check(fork.present, IntStream.range(first, end).map(fork::choice).toArray(), harvest);
            return;
        }
        for (int i = 0; i < end; i++) {
            eligible.clear(fork.choice(i));
            if (i >= first && harvest.isWanted()) {
                take(fork, i, harvest);
                payWholeUnits(harvest.budget());
            }
        }
        IntStream.range(0, end).map(fork::choice).forEach(eligible::set);
    }

    private void take(Fork fork, int choice, Harvest harvest) {
        Fault larger = with(fork.present, fork.choice(choice));
        if (fork.more == 2 && !fork.conflicts.hitsAll(fork.rows[choice])) {
            int[] partners = Arrays.stream(fork.conflicts.partners(fork.rows[choice]))
                    .filter(eligible::get)
                    .toArray();
            int[] last =
                    tracer.opposing(evidence.blocks().get(fork.block), replay.holding(fork.block), larger, partners);
            if (last.length <= CHEAPER_TO_CHECK_THAN_TRACE) {
                check(larger, last, harvest);
                return;
            }
        }
        Fork next = fork(larger, fork.more - 1);
        follow(next, 0, next.size(), harvest);
    }

    private void check(Fault present, int[] lastFaults, Harvest harvest) {
        for (int from = 0; from < lastFaults.length && harvest.isWanted(); from += CHECKED_AT_ONCE) {
            List<Fault> sets = Arrays.stream(lastFaults, from, Math.min(lastFaults.length, from + CHECKED_AT_ONCE))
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

    /** The choices for the next fault, and the conflicts of one block that they come from. Threads may share it. */
    static final class Fork {
        private final Fault present;
        private final int more;
        private final int block;
        private final Conflicts conflicts;
        private final int[] rows;

        private Fork(Fault present, int more, int block, Conflicts conflicts) {
            this.present = present;
            this.more = more;
            this.block = block;
            this.conflicts = conflicts;
            rows = conflicts.branches(more);
        }

        int size() {
            return rows.length;
        }

        private int choice(int index) {
            return conflicts.fault(rows[index]);
        }
    }

    /** The explanations found so far, and when to stop looking for more. */
    record Harvest(List<Fault> sets, long enough, Budget budget) {
        boolean isWanted() {
            return sets.size() < enough && !budget.isExhausted();
        }
    }
}
