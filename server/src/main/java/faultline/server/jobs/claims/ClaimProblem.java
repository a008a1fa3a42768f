package faultline.server.jobs.claims;

import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.edits.Fix;
import faultline.server.jobs.Constraints;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;

/**
 * Something to tell the user about a claim. Its place is always on the claim's own line.
 *
 * @param counterexample the vector that refutes the claim, under every filling of its X bits
 */
public record ClaimProblem(Problem problem, Optional<Cube> counterexample, Remedies remedies) {
    /** Works out quick fixes, which may take the solver. Safe to call later, and on any thread. */
    @FunctionalInterface
    public interface Remedies {
        Remedies NONE = budget -> List.of();

        /** Leaves out those that the budget does not allow. */
        List<Fix> find(Budget budget);
    }

    static ClaimProblem of(Problem problem) {
        return new ClaimProblem(problem, Optional.empty(), Remedies.NONE);
    }

    static ClaimProblem refuted(Span place, String code, String message, Cube counterexample, Remedies remedies) {
        return new ClaimProblem(Problem.error(place, code, message), Optional.of(counterexample), remedies);
    }

    static ClaimProblem undecided(Span place) {
        return of(Problem.warning(
                place, Constraints.UNDECIDED, "undecided: a limit was reached before this was proven or refuted"));
    }

    /** The quick fixes, best first. */
    public List<Fix> fixes(Budget budget) {
        return remedies.find(budget);
    }
}
