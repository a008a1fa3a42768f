package faultline.server.analysis.editor;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The best test known for each fault that the user has asked about. Asking again goes on from there. */
public final class BestTests {
    private final Proofs proofs;
    private final Gates gates;
    private final Map<Fault, Best> known = new ConcurrentHashMap<>();

    /** {@code shortest} is true only with a proof. */
    public record Best(Verdict verdict, boolean shortest) {
        public Optional<Cube> cube() {
            return verdict instanceof Verdict.Detected test ? Optional.of(test.cube()) : Optional.empty();
        }
    }

    BestTests(Circuit circuit, Proofs proofs) {
        this.proofs = proofs;
        gates = new Gates(circuit);
    }

    /** Any test, or the proof that there is none. */
    public Best decide(Fault fault, Budget budget) {
        Best best = known.get(fault);
        if (best == null) {
            best = new Best(verdict(fault, budget), false);
            if (!(best.verdict() instanceof Verdict.Undecided)) {
                known.putIfAbsent(fault, best);
            }
        }
        return best;
    }

    private Verdict verdict(Fault fault, Budget budget) {
        FaultStatus proven = fault.isSingle() ? proofs.status(proofs.indexOf(fault)) : FaultStatus.UNDECIDED;
        if (!proven.countsAsTestable()) {
            return proven == FaultStatus.REDUNDANT ? Verdict.REDUNDANT : Verdict.UNTESTABLE;
        }
        return new TestGenerator(gates).decide(fault, budget);
    }
}
