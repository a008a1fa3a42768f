package faultline.server.jobs;

import com.google.common.collect.Lists;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
        if (design.circuit().constraints().isEmpty()) {
            return List.of();
        }
        Witness allowed =
                Questions.allowedFilling(design.circuit(), design.vectors().unspecified(), budget);
        if (allowed instanceof Witness.Undecided) {
            return List.of(Problem.warning(
                    lines(design).findFirst().orElseThrow().span(),
                    UNDECIDED,
                    "undecided: a limit was reached before it was known whether any vector satisfies the constraints"));
        }
        return allowed instanceof Witness.Found ? List.of() : conflicts(design, budget);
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

    /** The first line that a full vector breaks, in quotes. */
    public static Optional<String> brokenBy(Design design, Cube vector) {
        Netlist netlist = design.netlist();
        BitSet ones = design.ones(vector, Fault.NONE);
        return lines(design)
                .filter(line -> ones.get(netlist.faultNames().signal(line.signal())) != line.value())
                .findFirst()
                .map(line -> "'constrain "
                        + Quoting.name(netlist.name(netlist.faultNames().signal(line.signal()))) + " = "
                        + (line.value() ? 1 : 0) + "'");
    }

    private static List<Problem> conflicts(Design design, Budget budget) {
        List<Constraint> needed = Questions.conflictingConstraints(design.circuit(), budget);
        // The conflict is proven already, even if no budget is left to narrow it down.
        Set<Constraint> conflicting =
                new HashSet<>(needed.isEmpty() ? design.circuit().constraints() : needed);
        List<Span> lines = lines(design)
                .filter(line -> conflicting.remove(design.constraint(line)))
                .map(Annotation::span)
                .toList();
        String numbers = Phrases.firstOf(Lists.transform(lines, line -> String.valueOf(line.line() + 1)), 20);
        String message = lines.size() == 1
                ? "no vector satisfies the constraint on line " + numbers
                : "no vector satisfies the constraints on lines " + numbers + " together";
        return lines.stream()
                .map(line -> Problem.error(line, "unsatisfiable-constraints", message))
                .toList();
    }

    private static Stream<Annotation.Constrain> lines(Design design) {
        return design.netlist().soundAnnotations(Annotation.Constrain.class).stream();
    }
}
