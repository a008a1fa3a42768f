package faultline.solver.generation.shortest;

import faultline.solver.circuit.Constraint;
import faultline.solver.fault.Fault;
import java.util.List;
import java.util.Optional;

/**
 * What every filling of a cube must do, besides satisfying the circuit's constraints.
 *
 * @param pairs parts that must answer differently
 * @param values values that nodes of the good circuit must have
 */
public record Goal(List<Pair> pairs, List<Constraint> values) {
    /** Two parts to tell apart. The good one is {@link Fault#NONE}. */
    public record Pair(Fault a, Fault b) {}

    public static Goal detecting(Fault fault) {
        return separating(fault, Fault.NONE);
    }

    public static Goal separating(Fault a, Fault b) {
        return new Goal(List.of(new Pair(a, b)), List.of());
    }

    /** The fault, if detecting it is all that is asked. */
    Optional<Fault> onlyFault() {
        return pairs.size() == 1 && values.isEmpty() && pairs.get(0).b().equals(Fault.NONE)
                ? Optional.of(pairs.get(0).a())
                : Optional.empty();
    }
}
