package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Slice;
import faultline.solver.sat.RisingEffort;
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

    public Differentiator(Circuit circuit) {
        this.circuit = circuit;
    }

    /** An allowed cube that simulation has confirmed. Either fault may be multiple, or {@link Fault#NONE}. */
    public Witness separate(Fault a, Fault b, Budget budget) {
        return RisingEffort.until(
                circuit, List.of(a, b), budget, Witness.UNDECIDED, effort -> attempt(a, b, effort, budget));
    }

    /** One round of {@link #separate}. Later rounds see the whole circuit, as that is what sweeping knows about. */
    Witness attempt(Fault a, Fault b, RisingEffort effort, Budget budget) {
        Optional<Slice> small = effort.isFirstRound()
                ? Slice.around(circuit, List.of(a, b), circuit.nodeCount() / COST_OF_CUTTING)
                : Optional.empty();
        if (small.isEmpty()) {
            onWhole = onWhole == null ? new BorderSearch(circuit) : onWhole;
            return onWhole.attempt(a, b, effort, budget);
        }
        Slice slice = small.get();
        Witness inside = new BorderSearch(slice.circuit())
                .attempt(slice.inside(a), slice.inside(b), new RisingEffort(slice.circuit()), budget);
        return inside instanceof Witness.Found found ? new Witness.Found(slice.outside(found.cube())) : inside;
    }
}
