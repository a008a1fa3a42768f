package faultline.solver.generation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Decides one fault after another: by a structural search first, and on Sat4j if that gives up. For one thread. */
public final class TestGenerator {
    private static final int STRUCTURAL_CONFLICTS = 2000;

    private final Circuit circuit;
    private final CubeSearch search;
    private @Nullable TestGenerator unrestricted;
    private @Nullable Detector detector;

    public TestGenerator(Circuit circuit) {
        this(new Gates(circuit));
    }

    /** Generators on several threads can share their {@link Gates}. */
    public TestGenerator(Gates gates) {
        circuit = gates.circuit();
        search = new CubeSearch(gates);
    }

    /** A cube that simulation has confirmed, or the proof that there is none. */
    public Verdict decide(Fault fault, Budget budget) {
        if (budget.isExhausted()) {
            return Verdict.UNDECIDED;
        }
        search.clear();
        long stepsBefore = search.steps();
        Verdict verdict = decideUnconfirmed(fault, budget);
        budget.spend(Work.ofSteps(search.steps() - stepsBefore));
        if (verdict instanceof Verdict.Detected test) {
            detector = detector == null ? new Detector(circuit) : detector;
            detector.load(Block.fillings(test.cube(), new SplittableRandom(fault.hashCode())));
            if (detector.detecting(fault) != -1L) {
                throw new IllegalStateException("simulation refutes the test found for " + fault);
            }
        }
        return verdict;
    }

    /** The search that this generator uses. It must hold an empty cube when a fault is decided. */
    public CubeSearch search() {
        return search;
    }

    /**
     * For callers that simulate many tests at once. A test is left in {@link #search}, where more can join it. The caller
     * pays for that search's steps.
     */
    public Verdict decideUnconfirmed(Fault fault, Budget budget) {
        Witness test = find(fault, budget);
        if (test instanceof Witness.Found found) {
            return new Verdict.Detected(found.cube());
        }
        if (test instanceof Witness.Impossible && circuit.isRestricted()) {
            unrestricted = unrestricted == null ? new TestGenerator(circuit.unrestricted()) : unrestricted;
            unrestricted.search.clear();
            test = unrestricted.find(fault, budget);
        }
        if (test instanceof Witness.Found) {
            return Verdict.UNTESTABLE;
        }
        return test instanceof Witness.Impossible ? Verdict.REDUNDANT : Verdict.UNDECIDED;
    }

    private Witness find(Fault fault, Budget budget) {
        if (budget.isInterrupted()) {
            return Witness.UNDECIDED;
        }
        Outcome outcome = fault.isSingle() ? search.search(fault.member(0), STRUCTURAL_CONFLICTS) : Outcome.UNKNOWN;
        if (outcome == Outcome.UNSATISFIABLE) {
            return Witness.IMPOSSIBLE;
        }
        if (outcome == Outcome.SATISFIABLE) {
            search.commit();
            return new Witness.Found(search.cube());
        }
        Witness test = Questions.separate(circuit, fault, Fault.NONE, budget);
        if (test instanceof Witness.Found found) {
            search.add(found.cube());
        }
        return test;
    }
}
