package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;

/** Whether a list of faults proves a lower bound: each must have a test, and no two may share one. */
public sealed interface CertificateCheck {
    record Holds(LowerBound bound) implements CertificateCheck {}

    /** The fault has no test, so it needs no vector. */
    record Untestable(Fault fault) implements CertificateCheck {}

    /** The full vector detects both faults. */
    record SharedTest(Fault first, Fault second, Cube vector) implements CertificateCheck {}

    /** The budget ended first. */
    record Undecided() implements CertificateCheck {}

    /** Each fault counts for the detections that it requires, or for all of its tests if it has fewer. */
    static CertificateCheck of(Circuit circuit, List<Fault> faults, int[] required, Budget budget) {
        return CertificateChecker.check(circuit, faults, required, budget);
    }
}
