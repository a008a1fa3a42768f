package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.Slice;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a vector on which two faults answer differently, or proves that there is none. Where they concern only a small
 * {@link Slice} of the circuit, the search never sees the rest. For one thread.
 */
public final class Differentiator {
    /** Cutting a node out costs about as much as simulating this many. */
    private static final int COST_OF_CUTTING = 32;

    private final Circuit circuit;
    private @Nullable BorderSearch onWhole;

    /** An answer, and the work that it took, which no budget has been charged yet. */
    record Attempt(Witness witness, long work) {}

    public Differentiator(Circuit circuit) {
        this.circuit = circuit;
    }

    /** An allowed cube that simulation has confirmed. Either fault may be multiple, or {@link Fault#NONE}. */
    public Witness separate(Fault a, Fault b, Budget budget) {
        Attempt attempt = attempt(a, b, budget);
        budget.spend(attempt.work());
        return attempt.witness();
    }

    /** Gives up when it has taken all the work that is left. It only reads the budget, so several can run at once. */
    Attempt attempt(Fault a, Fault b, Budget budget) {
        Optional<Slice> small = Slice.around(circuit, List.of(a, b), circuit.nodeCount() / COST_OF_CUTTING);
        if (small.isEmpty()) {
            onWhole = onWhole == null ? new BorderSearch(circuit) : onWhole;
            return onWhole.attempt(a, b, budget);
        }
        Slice slice = small.get();
        Attempt inside = new BorderSearch(slice.circuit()).attempt(slice.inside(a), slice.inside(b), budget);
        return inside.witness() instanceof Witness.Found found
                ? new Attempt(new Witness.Found(slice.outside(found.cube())), inside.work())
                : inside;
    }
}
