package faultline.solver.sat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How hard to try each of many questions, so that a hard one never starves an easy one. The first round allows no
 * conflict of Sat4j. What it leaves open comes back in rounds with ever more.
 *
 * <p>Questions that are given up point at logic that searches cannot see through. So a {@link Sweeper} gets as much work
 * on that logic as they have wasted, and later questions build on what it proves. Threads may read this together, between
 * the calls that change it.
 */
public final class RisingEffort {
    private static final long FIRST_CONFLICTS = 500;
    private static final int GROWTH = 4;
    private static final long MOST_CONFLICTS = 1L << 40;
    private static final long FIRST_SWEEP = 20_000;

    private final Circuit circuit;
    private final Equivalences equivalences = new Equivalences();

    /** A rewrite's faults are proven redundant on its origin, which has other nodes. */
    private final Equivalences inOrigin = new Equivalences();

    private final List<Fault> givenUp = new ArrayList<>();
    private long conflicts;
    private long wasted;
    private long nextSweep = FIRST_SWEEP;

    public RisingEffort(Circuit circuit) {
        this.circuit = circuit;
    }

    /** Asks one question in round after round, until it is answered or the budget ends. */
    public static <T> T until(
            Circuit circuit, List<Fault> about, Budget budget, T undecided, Function<RisingEffort, T> question) {
        RisingEffort effort = new RisingEffort(circuit);
        while (true) {
            long before = budget.work();
            T answer = question.apply(effort);
            if (!answer.equals(undecided) || budget.isExhausted()) {
                return answer;
            }
            effort.gaveUp(about, budget.work() - before, budget);
            effort.raise();
        }
    }

    /** The limit for one question in this round. */
    public long conflicts() {
        return conflicts;
    }

    public boolean isFirstRound() {
        return conflicts == 0;
    }

    /** Those of the circuit, or of its {@link Circuit#unrestricted} view. */
    public Equivalences equivalences(Circuit view) {
        return view.equals(circuit) || circuit.origin().isEmpty() ? equivalences : inOrigin;
    }

    public void raise() {
        conflicts = Math.min(MOST_CONFLICTS, Math.max(FIRST_CONFLICTS, GROWTH * conflicts));
    }

    /** Notes that this much work on questions about the faults led nowhere. Sweeps whenever the waste has doubled. */
    public void gaveUp(List<Fault> faults, long work, Budget budget) {
        givenUp.addAll(faults);
        wasted += work;
        if (wasted >= nextSweep && !budget.isExhausted()) {
            nextSweep = 2 * wasted;
            long share = circuit.origin().isPresent() ? wasted / 2 : wasted;
            sweep(circuit, givenUp.stream(), share, budget);
            if (circuit.origin().isPresent()) {
                sweep(
                        circuit.unrestricted(),
                        givenUp.stream().flatMap(fault -> fault.unrestricted(circuit).stream()),
                        share,
                        budget);
            }
            givenUp.clear();
        }
    }

    private void sweep(Circuit view, Stream<Fault> faults, long work, Budget budget) {
        BitSet sites = faults.flatMapToInt(fault -> fault.sites(view)).collect(BitSet::new, BitSet::set, BitSet::or);
        Sweeper.sweep(view, equivalences(view), Cones.fanin(view, Cones.fanout(view, sites)), work, budget);
    }
}
