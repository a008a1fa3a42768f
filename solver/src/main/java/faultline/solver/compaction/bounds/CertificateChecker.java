package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;

/** Proves a certificate from nothing but the circuit. */
final class CertificateChecker {
    private final Circuit circuit;
    private final List<Fault> faults;
    private final Budget budget;
    private final Gates gates;
    private final PairProver prover;

    CertificateChecker(Circuit circuit, List<Fault> faults, Budget budget) {
        this.circuit = circuit;
        this.faults = faults;
        this.budget = budget;
        gates = new Gates(circuit);
        prover = new PairProver(gates);
    }

    CertificateCheck check(int[] required) {
        TestGenerator generator = new TestGenerator(gates);
        int vectors = 0;
        for (int i = 0; i < faults.size(); i++) {
            Verdict verdict = budget.isExhausted() ? Verdict.UNDECIDED : generator.decide(faults.get(i), budget);
            if (verdict instanceof Verdict.Undecided) {
                return new CertificateCheck.Undecided();
            }
            if (!(verdict instanceof Verdict.Detected test)) {
                return new CertificateCheck.Untestable(faults.get(i));
            }
            vectors += testCount(faults.get(i), test.cube(), required[i]);
            for (Fault earlier : faults.subList(0, i)) {
                Witness shared = sharedTest(earlier, faults.get(i));
                if (shared instanceof Witness.Found found) {
                    return refutation(earlier, faults.get(i), found.cube().filled(false));
                }
                if (shared instanceof Witness.Undecided) {
                    return new CertificateCheck.Undecided();
                }
            }
        }
        return new CertificateCheck.Holds(new LowerBound(vectors, faults));
    }

    private Witness sharedTest(Fault a, Fault b) {
        if (budget.isExhausted()) {
            return Witness.UNDECIDED;
        }
        Witness shared = prover.quickly(a, b, 0);
        prover.charge(budget);
        return shared instanceof Witness.Undecided ? prover.exactly(a, b, Formula.NO_CONFLICT_LIMIT, budget) : shared;
    }

    private CertificateCheck refutation(Fault a, Fault b, Cube vector) {
        Detector detector = new Detector(circuit);
        detector.load(Block.of(List.of(vector)));
        if ((detector.detecting(a) & detector.detecting(b)) == 0) {
            throw new IllegalStateException("simulation refutes the test found for " + a + " and " + b);
        }
        return new CertificateCheck.SharedTest(a, b, vector);
    }

    /** How many tests the fault is proven to have, up to {@code wanted}. */
    private int testCount(Fault fault, Cube oneTest, int wanted) {
        if (fillings(oneTest) >= wanted) {
            return wanted;
        }
        Miter miter = new Miter(circuit);
        miter.formula().addClause(miter.separating(fault, Fault.NONE));
        long count = 0;
        while (count < wanted
                && !budget.isExhausted()
                && miter.searchAndPay(new int[0], budget) instanceof Witness.Found test) {
            count += fillings(test.cube());
            miter.formula()
                    .addClause(Arrays.stream(miter.assuming(test.cube()))
                            .map(literal -> -literal)
                            .toArray());
        }
        return (int) Math.min(wanted, Math.max(count, fillings(oneTest)));
    }

    private static long fillings(Cube cube) {
        return 1L << Math.min(Integer.SIZE, cube.width() - cube.specifiedCount());
    }
}
