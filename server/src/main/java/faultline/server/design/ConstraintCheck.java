package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds out whether any vector satisfies a netlist's {@code constrain} lines. */
final class ConstraintCheck {
    private final Netlist netlist;
    private final Lowering lowering;
    private final Circuit circuit;

    public ConstraintCheck(Netlist netlist, Lowering lowering) {
        this.netlist = netlist;
        this.lowering = lowering;
        circuit = lowering.circuit();
    }

    public List<Problem> problems(Budget budget) {
        if (circuit.constraints().isEmpty()) {
            return List.of();
        }
        Witness allowed = Questions.allowedFilling(circuit, Cube.unspecified(circuit.inputCount()), budget);
        if (allowed instanceof Witness.Undecided) {
            return List.of(Problem.warning(
                    netlist.soundAnnotations(Annotation.Constrain.class).get(0).span(),
                    Design.UNDECIDED,
                    "undecided: a limit was reached before it was known whether any vector satisfies the constraints"));
        }
        return allowed instanceof Witness.Found ? List.of() : conflicts(budget);
    }

    private List<Problem> conflicts(Budget budget) {
        List<Constraint> needed = Questions.conflictingConstraints(circuit, budget);
        // The conflict is proven already, even if no budget is left to narrow it down.
        Set<Constraint> conflicting = new HashSet<>(needed.isEmpty() ? circuit.constraints() : needed);
        List<Annotation.Constrain> lines = netlist.soundAnnotations(Annotation.Constrain.class).stream()
                .filter(line -> conflicting.remove(lowering.constraint(line)))
                .toList();
        String numbers = Phrases.firstOf(
                lines.stream()
                        .map(line -> String.valueOf(line.span().line() + 1))
                        .toList(),
                20);
        String message = lines.size() == 1
                ? "no vector satisfies the constraint on line " + numbers
                : "no vector satisfies the constraints on lines " + numbers + " together";
        return lines.stream()
                .map(line -> Problem.error(line.span(), "unsatisfiable-constraints", message))
                .toList();
    }
}
