package faultline.server.jobs;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Differentiator;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.List;

/** Whether some allowed vector tells two faults apart. */
public sealed interface Difference {
    /** A full vector, and what a part with each fault answers to it. Masked bits are X. */
    record Different(Cube vector, Cube firstResponse, Cube secondResponse) implements Difference {}

    /** Proven: none does. */
    record Equivalent() implements Difference {}

    /** A limit was reached first. */
    record Undecided() implements Difference {}

    static Difference between(Circuit circuit, Fault first, Fault second, Budget budget) {
        return of(new Differentiator(circuit).separate(first, second, budget), circuit, first, second);
    }

    /** From an engine's answer about the two faults. */
    static Difference of(Witness separating, Circuit circuit, Fault first, Fault second) {
        if (!(separating instanceof Witness.Found found)) {
            return separating instanceof Witness.Impossible ? new Equivalent() : new Undecided();
        }
        List<Cube> vector = List.of(found.cube().filled(false));
        return new Different(
                vector.get(0),
                Responses.visible(circuit, vector, first, Budget.unlimited()).get(0),
                Responses.visible(circuit, vector, second, Budget.unlimited()).get(0));
    }
}
