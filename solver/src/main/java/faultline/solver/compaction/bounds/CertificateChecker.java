package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.DetectingVectors;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proves a certificate from nothing but the circuit. It asks a fresh miter about each pair. Of the {@link PairProver},
 * which found the certificate, it shares only the miter, which that asks when its search on the gates gives up.
 */
final class CertificateChecker {
    private CertificateChecker() {}

    static CertificateCheck check(Circuit circuit, List<Fault> faults, int[] required, Budget budget) {
        NecessaryValues values = clashes(circuit, faults, budget);
        List<CertificateCheck> checks = new Workers<>(budget.threads(), () -> circuit)
                .map(
                        faults.size(),
                        budget,
                        (shared, i, own) -> checkOne(
                                shared,
                                faults.get(i),
                                required[i],
                                IntStream.range(0, i)
                                        .filter(j -> i >= values.size() || !values.provenToClash(i, j))
                                        .mapToObj(faults::get)
                                        .toList(),
                                own));
        int vectors = 0;
        for (CertificateCheck check : checks) {
            if (!(check instanceof CertificateCheck.Holds holds)) {
                return check;
            }
            vectors += holds.bound().vectors();
        }
        return new CertificateCheck.Holds(new LowerBound(vectors, faults));
    }

    static CertificateCheck checkClaim(Circuit circuit, List<Fault> faults, int vectors, Budget budget) {
        List<Fault> independent = new ArrayList<>();
        for (Fault fault : faults) {
            CertificateCheck check = checkOne(circuit, fault, 1, independent, budget);
            if (check instanceof CertificateCheck.Holds) {
                independent.add(fault);
            } else if (!(check instanceof CertificateCheck.SharedTest)) {
                return check;
            }
        }
        CertificateCheck holds = new CertificateCheck.Holds(new LowerBound(vectors, faults, false));
        if (independent.size() >= vectors) {
            return holds;
        } else if (faults.isEmpty()) {
            return new CertificateCheck.FewerSuffice(List.of());
        }
        ExactSet.Answer fewer =
                new ExactSet(circuit, independent, faults, Math.min(faults.size(), vectors - 1)).solve(budget);
        return fewer instanceof ExactSet.Found found
                ? new CertificateCheck.FewerSuffice(found.vectors())
                : fewer instanceof ExactSet.TooFew ? holds : new CertificateCheck.Undecided();
    }

    /** Settles most pairs by the values that their faults need, each proven on Sat4j. */
    private static NecessaryValues clashes(Circuit circuit, List<Fault> faults, Budget budget) {
        NecessaryValues values = new NecessaryValues(
                circuit,
                () -> fault -> {
                    Miter miter = new Miter(circuit);
                    miter.formula().addClause(miter.separating(fault, Fault.NONE));
                    return (value, random, allowed) -> {
                        int[] assumed = value < 0
                                ? new int[0]
                                : new int[] {miter.holds(new Constraint(value >> 1, value % 2 == 1))};
                        miter.prefer(node -> random.nextBoolean());
                        return miter.searchAndPay(assumed, allowed);
                    };
                },
                budget.threads());
        int[] members = IntStream.range(0, values.add(faults, budget)).toArray();
        for (boolean open = true; open && !budget.isExhausted(); ) {
            budget.report("Checking the bound", 0);
            open = values.prove(members, budget).length > 0;
        }
        return values;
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
