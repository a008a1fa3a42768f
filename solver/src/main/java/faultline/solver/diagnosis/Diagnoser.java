package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;

/** An engine that answers an {@link Inquiry} exactly. */
@FunctionalInterface
public interface Diagnoser {
    Diagnosis diagnose(Inquiry inquiry, Budget budget);

    /** The classes of these faults, as this engine proves them. Hints are full vectors to try first. */
    default Classes classes(Circuit circuit, List<Fault> faults, List<Cube> hints, long seed, Budget budget) {
        return Classes.of(circuit, faults, hints, seed, budget);
    }

    static Diagnoser standard() {
        return new SmallestSets();
    }
}
