package faultline.server.jobs;

import com.google.common.collect.Lists;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.lowering.Requirement;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a netlist's {@code constrain} lines allow. */
public final class Constraints {
    /** The code of the warning that something a line says is neither proven nor refuted. */
    public static final String UNDECIDED = "undecided-claim";

    private Constraints() {}

    /**
     * An error on each of the lines that no vector satisfies together, if there are such. If the budget leaves that open, a
     * warning on the first line.
     */
    public static List<Problem> problems(Design design, Budget budget) {
        if (design.requirements().isEmpty()) {
            return List.of();
        }
        Witness allowed =
                Questions.allowedFilling(design.circuit(), design.vectors().unspecified(), budget);
        if (allowed instanceof Witness.Undecided) {
            return List.of(Problem.warning(
                    design.requirements().get(0).span(),
                    UNDECIDED,
                    "undecided: a limit was reached before it was known whether any vector satisfies the constraints"));
        }
        return allowed instanceof Witness.Found ? List.of() : conflicts(design, budget);
    }

    /** Throws an {@link InputException} unless some vector is known to satisfy them. */
    public static void requireSatisfiable(Design design, Budget budget) {
        problems(design, budget).stream().findFirst().ifPresent(problem -> {
            throw new InputException(problem.message());
        });
    }

    /** The cube with 0 for every X, except where the constraints need 1 and some filling satisfies them. */
    public static Cube filledWithZeros(Design design, Cube cube, Budget budget) {
        if (!cube.isFull()
                && forbid(design, cube.filled(false), budget)
                && Questions.allowedFilling(design.circuit(), cube, budget) instanceof Witness.Found allowed) {
            return allowed.cube().filled(false);
        }
        return cube.filled(false);
    }

    private static boolean forbid(Design design, Cube vector, Budget budget) {
        return !design.circuit().constraints().isEmpty()
                && Questions.forbiddenFilling(design.circuit(), vector, budget) instanceof Witness.Found;
    }

    /** The first requirement that a full vector breaks. */
    public static Optional<String> brokenBy(Design design, Cube vector) {
        byte[] values = Ternary.values(design.circuit(), vector, Fault.NONE);
        return design.requirements().stream()
                .filter(rule -> (values[rule.constraint().node()] == 1)
                        != rule.constraint().value())
                .findFirst()
                .map(Requirement::text);
    }

    private static List<Problem> conflicts(Design design, Budget budget) {
        List<Constraint> needed = Questions.conflictingConstraints(design.circuit(), budget);
        // The conflict is proven already, even if no budget is left to narrow it down.
        Set<Constraint> conflicting =
                new HashSet<>(needed.isEmpty() ? design.circuit().constraints() : needed);
        List<Requirement> broken = design.requirements().stream()
                .filter(rule -> conflicting.remove(rule.constraint()))
                .toList();
        Optional<Requirement> implied =
                broken.stream().filter(rule -> !rule.isLine()).findFirst();
        if (implied.isPresent()) {
            return List.of(Problem.error(
                    implied.get().span(),
                    "unsatisfiable-constraints",
                    "every vector breaks " + implied.get().text()
                            + (broken.size() > 1
                                    ? ", or "
                                            + broken.stream()
                                                    .filter(rule -> !rule.equals(implied.get()))
                                                    .findFirst()
                                                    .orElseThrow()
                                                    .text()
                                    : "")));
        }
        List<Span> lines = broken.stream().map(Requirement::span).distinct().toList();
        String numbers = Phrases.firstOf(Lists.transform(lines, line -> String.valueOf(line.line() + 1)), 20);
        String message = lines.size() == 1
                ? "no vector satisfies the constraint on line " + numbers
                : "no vector satisfies the constraints on lines " + numbers + " together";
        return lines.stream()
                .map(line -> Problem.error(line, "unsatisfiable-constraints", message))
                .toList();
    }
}
