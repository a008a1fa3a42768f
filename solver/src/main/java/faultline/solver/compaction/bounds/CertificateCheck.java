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

    /** These full vectors detect all the faults, and are fewer than was claimed. */
    record FewerSuffice(List<Cube> vectors) implements CertificateCheck {}

    /** The budget ended first. */
    record Undecided() implements CertificateCheck {}

    /** Each fault counts for the detections that it requires, or for all of its tests if it has fewer. */
    static CertificateCheck of(Circuit circuit, List<Fault> faults, int[] required, Budget budget) {
        return CertificateChecker.check(circuit, faults, required, budget);
    }

    /** For the claim that the faults need this many vectors, although some of them may share tests. */
    static CertificateCheck ofClaim(Circuit circuit, List<Fault> faults, int vectors, Budget budget) {
        return CertificateChecker.checkClaim(circuit, faults, vectors, budget);
    }

    /** A claim is checked on a copy of the circuit for each vector. This leaves room above any that a search proves. */
    static int largestClaim(Circuit circuit) {
        return 1 + 8 * ExactSet.reach(circuit);
    }
}
