package faultline.solver.generation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.RisingEffort;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Regions;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides one fault after another, by a search on the gates ({@link CubeSearch}) and by reasoning about the logic
 * ({@link Miter}). Each is quick where the other stalls, so the one that settled the last hard fault goes first. For one
 * thread.
 */
public final class TestGenerator {
    private static final int FIRST_STRUCTURAL_STEPS = 300_000;
    private static final int MOST_STRUCTURAL_STEPS = 20_000_000;
    private static final int LARGEST_KEPT_MITER = 100_000;

    private final Circuit circuit;
    private final Regions regions;
    private final CubeSearch search;
    private @Nullable Miter miter;
    private Lessons known = new Lessons();
    private Lessons learned = new Lessons();
    private @Nullable TestGenerator unrestricted;
    private @Nullable Detector detector;

    public TestGenerator(Circuit circuit) {
        this(new Gates(circuit));
    }

    /** Generators on several threads can share their {@link Gates}. */
    public TestGenerator(Gates gates) {
        circuit = gates.circuit();
        regions = gates.regions();
        search = new CubeSearch(gates);
    }

    /** A cube that simulation has confirmed, or the proof that there is none. For many faults, see {@link EachFault}. */
    public Verdict decide(Fault fault, Budget budget) {
        return RisingEffort.until(circuit, List.of(fault), budget, Verdict.UNDECIDED, effort -> {
            begin(new Lessons());
            return attempt(fault, effort, budget);
        });
    }

    /** The same with choices that differ for each seed. The test is not confirmed, and is left in {@link #search}. */
    public Verdict decideVaried(Fault fault, long seed, Budget budget) {
        return RisingEffort.until(circuit, List.of(fault), budget, Verdict.UNDECIDED, effort -> {
            begin(new Lessons());
            search.vary(seed);
            return attemptUnconfirmed(fault, effort, budget);
        });
    }

    /** Starts a task whose results must not depend on what this generator did before. Returns what the task will learn. */
    Lessons begin(Lessons fromEarlierTasks) {
        search.clear();
        miter = null;
        known = fromEarlierTasks;
        learned = new Lessons();
        learned.miterFirst = known.miterFirst;
        if (unrestricted != null) {
            unrestricted.miter = null;
        }
        return learned;
    }

    /** One round of {@link #decide}. */
    Verdict attempt(Fault fault, RisingEffort effort, Budget budget) {
        search.clear();
        Verdict verdict = attemptUnconfirmed(fault, effort, budget);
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

    /** For callers that simulate many tests at once. A test is left in {@link #search}, where more can join it. */
    Verdict attemptUnconfirmed(Fault fault, RisingEffort effort, Budget budget) {
        if (isMasked(fault)) {
            return Verdict.REDUNDANT;
        }
        return Verdict.of(
                circuit,
                fault,
                (view, there) ->
                        view.equals(circuit) ? find(there, effort, budget) : findUnrestricted(there, effort, budget));
    }

    /** A fault that only the restrictions hide is mostly easy without them. That must not cost the miter its turn on the next one. */
    private Witness findUnrestricted(Fault fault, RisingEffort effort, Budget budget) {
        boolean miterFirst = learned.miterFirst;
        Witness test = on(circuit.unrestricted()).find(fault, effort, budget);
        learned.miterFirst |= miterFirst;
        return test;
    }

    /** Lessons are learned on the unrestricted circuit, and name its nodes. */
    private boolean isMasked(Fault fault) {
        return fault.isSingle()
                && !(known.masked.isEmpty() && learned.masked.isEmpty())
                && fault.unrestricted(circuit)
                        .map(on(circuit.unrestricted())::root)
                        .filter(root -> known.masked.get(root) || learned.masked.get(root))
                        .isPresent();
    }

    private TestGenerator on(Circuit view) {
        if (view.equals(circuit)) {
            return this;
        }
        unrestricted = unrestricted == null ? new TestGenerator(view) : unrestricted;
        unrestricted.search.clear();
        unrestricted.known = known;
        unrestricted.learned = learned;
        return unrestricted;
    }

    private Witness find(Fault fault, RisingEffort effort, Budget budget) {
        if (fault.isSingle() && !circuit.carries(circuit.firstAffected(fault.line()))) {
            return Witness.IMPOSSIBLE;
        }
        boolean miterFirst = learned.miterFirst;
        Witness test = miterFirst ? onMiter(fault, effort, budget) : Witness.UNDECIDED;
        if (test instanceof Witness.Undecided) {
            test = onGates(
                    fault,
                    Math.min(MOST_STRUCTURAL_STEPS, FIRST_STRUCTURAL_STEPS + Work.stepsOfConflicts(effort.conflicts())),
                    budget);
        }
        return test instanceof Witness.Undecided && !miterFirst ? onMiter(fault, effort, budget) : test;
    }

    private Witness onGates(Fault fault, long steps, Budget budget) {
        if (!fault.isSingle() || budget.isExhausted()) {
            return Witness.UNDECIDED;
        }
        long before = search.steps();
        Outcome outcome = search.searchWithin(fault.member(0), Math.min(steps, Work.toSteps(budget.workLeft())));
        if (outcome == Outcome.SATISFIABLE) {
            search.commit();
        }
        budget.spend(Work.ofSteps(search.steps() - before));
        return Witness.of(outcome, search::cube);
    }

    private Witness onMiter(Fault fault, RisingEffort effort, Budget budget) {
        if (budget.isExhausted()) {
            return Witness.UNDECIDED;
        }
        miter = miter == null || miter.size() > LARGEST_KEPT_MITER
                ? new Miter(circuit, effort.equivalences(circuit))
                : miter.another();
        Witness test = miter.separate(fault, Fault.NONE, effort.conflicts(), budget);
        // A test from the gates is shorter, so only a proof earns the miter the first turn.
        learned.miterFirst = test instanceof Witness.Impossible;
        if (test instanceof Witness.Found found) {
            search.add(found.cube());
        } else if (learned.miterFirst && fault.isSingle() && !circuit.isRestricted()) {
            generalise(miter, fault, budget);
        }
        return test;
    }

    /** Tries to show that the outputs ignore all the regions that a redundant fault reaches, or else its own. */
    private void generalise(Miter proof, Fault fault, Budget budget) {
        int root = root(fault);
        if (known.tried.get(root) || learned.tried.get(root)) {
            return;
        }
        BitSet own = new BitSet();
        own.set(root);
        if (!proof.masks(own, budget)) {
            learned.tried.set(root);
            return;
        }
        BitSet reached = (BitSet) own.clone();
        proof.changedBy(fault).stream()
                .filter(node -> regions.root(node) == node)
                .forEach(reached::set);
        learned.masked.or(Cones.seenOnlyThrough(circuit, proof.masks(reached, budget) ? reached : own));
    }

    private int root(Fault single) {
        return regions.root(circuit.firstAffected(single.line()));
    }
}
