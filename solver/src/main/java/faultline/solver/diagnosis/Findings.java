package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;

/**
 * A diagnosis, and what to do about it.
 *
 * @param classes the explanations, split into classes that no allowed vector tells apart
 * @param undecidedPairs the pairs of explanations that a limit left neither told apart nor equivalent
 * @param nextTest the vector that best splits the classes, if there are several
 * @param nearest the best single faults, if there is no explanation
 */
public record Findings(
        Diagnosis diagnosis,
        List<List<Fault>> classes,
        long undecidedPairs,
        Optional<Cube> nextTest,
        List<NearFault> nearest) {
    private static final int NEAREST_LISTED = 10;

    public static Findings of(Inquiry inquiry, long seed, Budget budget) {
        return of(inquiry, Diagnoser.standard(), seed, budget);
    }

    public static Findings of(Inquiry inquiry, Diagnoser engine, long seed, Budget budget) {
        // Single faults are ranked before the search for several, which may use up the time.
        Diagnosis diagnosis = engine.diagnose(inquiry.withMaxFaults(Math.min(1, inquiry.maxFaults())), budget);
        List<NearFault> nearest = List.of();
        if (diagnosis instanceof Diagnosis.Unexplained) {
            Evidence evidence = new Evidence(inquiry.circuit(), inquiry.observations());
            nearest = NearFault.ranked(evidence, inquiry.candidates(), NEAREST_LISTED, budget);
            diagnosis = inquiry.maxFaults() > 1 ? engine.diagnose(inquiry, budget) : diagnosis;
            if (diagnosis instanceof Diagnosis.Undecided stopped) {
                diagnosis = new Diagnosis.Undecided(Math.max(1, stopped.ruledOut()));
            }
        }
        return diagnosis instanceof Diagnosis.Explained explained
                ? of(inquiry.circuit(), engine, explained, seed, budget)
                : new Findings(diagnosis, List.of(), 0, Optional.empty(), nearest);
    }

    private static Findings of(
            Circuit circuit, Diagnoser engine, Diagnosis.Explained explained, long seed, Budget budget) {
        Classes classes = engine.classes(circuit, explained.sets(), List.of(), seed, budget);
        List<List<Fault>> members = classes.of(explained.sets());
        List<Fault> suspects = members.stream().map(each -> each.get(0)).toList();
        Optional<Cube> next = Splitter.best(circuit, suspects, classes.vectors(), seed, budget);
        return new Findings(explained, members, classes.undecidedPairs(), next, List.of());
    }

    /** The explanations, ascending. Empty if there are none. */
    public List<Fault> sets() {
        return diagnosis instanceof Diagnosis.Explained explained ? explained.sets() : List.of();
    }

    /** Whether it is proven that {@link #sets} are all the smallest explanations within the inquiry's bound. */
    public boolean isComplete() {
        return diagnosis instanceof Diagnosis.Explained explained
                ? explained.complete()
                : diagnosis instanceof Diagnosis.Unexplained;
    }
}
