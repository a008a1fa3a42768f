package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.DetectingVectors;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.List;

/**
 * Proves a certificate from nothing but the circuit. It asks a fresh miter about each pair. Of the {@link PairProver},
 * which found the certificate, it shares only the miter, which that asks when its search on the gates gives up.
 */
final class CertificateChecker {
    private CertificateChecker() {}

    static CertificateCheck check(Circuit circuit, List<Fault> faults, int[] required, Budget budget) {
        List<CertificateCheck> checks = new Workers<>(budget.threads(), () -> circuit)
                .map(
                        faults.size(),
                        budget,
                        (shared, i, own) -> checkOne(shared, faults.get(i), required[i], faults.subList(0, i), own));
        int vectors = 0;
        for (CertificateCheck check : checks) {
            if (!(check instanceof CertificateCheck.Holds holds)) {
                return check;
            }
            vectors += holds.bound().vectors();
        }
        return new CertificateCheck.Holds(new LowerBound(vectors, faults));
    }

    private static CertificateCheck checkOne(
            Circuit circuit, Fault fault, int required, List<Fault> earlier, Budget budget) {
        DetectingVectors.Listing tests = DetectingVectors.list(circuit, fault, Math.max(1, required), budget);
        if (tests.vectors().isEmpty()) {
            return tests.settled() ? new CertificateCheck.Untestable(fault) : new CertificateCheck.Undecided();
        }
        Miter miter = new Miter(circuit);
        for (Fault other : earlier) {
            miter = miter.another();
            int[] both = {miter.separating(fault, Fault.NONE), miter.separating(other, Fault.NONE)};
            Witness shared = budget.isExhausted() ? Witness.UNDECIDED : miter.searchAndPay(both, budget);
            if (shared instanceof Witness.Found found) {
                return refutation(circuit, other, fault, found.cube().filled(false));
            } else if (shared instanceof Witness.Undecided) {
                return new CertificateCheck.Undecided();
            }
        }
        return new CertificateCheck.Holds(
                new LowerBound(Math.min(required, tests.vectors().size()), List.of(fault)));
    }

    private static CertificateCheck refutation(Circuit circuit, Fault a, Fault b, Cube vector) {
        Detector detector = new Detector(circuit);
        detector.load(Block.of(List.of(vector)));
        if ((detector.detecting(a) & detector.detecting(b)) == 0) {
            throw new IllegalStateException("simulation refutes the test found for " + a + " and " + b);
        }
        return new CertificateCheck.SharedTest(a, b, vector);
    }
}
