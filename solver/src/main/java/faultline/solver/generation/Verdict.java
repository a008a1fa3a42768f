package faultline.solver.generation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Witness;
import java.util.Optional;
import java.util.function.BiFunction;

/** What is known about one fault's tests. */
public sealed interface Verdict {
    Verdict REDUNDANT = new Redundant();
    Verdict UNTESTABLE = new Untestable();
    Verdict UNDECIDED = new Undecided();

    /** Tells redundant from untestable, by searching again without the constraints and masks if there is no test. */
    static Verdict of(Circuit circuit, Fault fault, BiFunction<Circuit, Fault, Witness> search) {
        Witness test = search.apply(circuit, fault);
        if (test instanceof Witness.Found found) {
            return new Detected(found.cube());
        }
        if (test instanceof Witness.Impossible && circuit.isRestricted()) {
            Optional<Fault> there = fault.unrestricted(circuit);
            if (there.isEmpty()) {
                return UNTESTABLE;
            }
            test = search.apply(circuit.unrestricted(), there.get());
        }
        return test instanceof Witness.Found ? UNTESTABLE : test instanceof Witness.Impossible ? REDUNDANT : UNDECIDED;
    }

    /** Every filling of the cube is allowed and detects the fault. */
    record Detected(Cube cube) implements Verdict {}

    /** Proven: no vector detects it. */
    record Redundant() implements Verdict {}

    /** Proven: some vector would detect it, but none that the constraints and masks allow. */
    record Untestable() implements Verdict {}

    /** A limit was reached first. */
    record Undecided() implements Verdict {}
}
