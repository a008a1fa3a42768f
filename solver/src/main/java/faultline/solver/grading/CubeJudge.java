package faultline.solver.grading;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.TernaryFaults;
import faultline.solver.work.Budget;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Judges claims about one cube under every filling. Each answer is a counterexample, a full vector, or the proof that
 * there is none. Random fillings refute, three-valued simulation confirms, and SAT settles the rest. For one thread.
 */
public final class CubeJudge {
    private final Circuit circuit;
    private final Detector detector;
    private final Cube cube;
    private final Block fillings;
    private final TernaryFaults ternary;
    private final boolean full;
    private final Budget budget;
    private @Nullable Witness forbidden;
    private @Nullable Miter overFillings;
    private boolean cut;

    /** Loads the detector, which is then the judge's for as long as the judge is used. */
    public CubeJudge(Detector detector, Cube cube, Budget budget) {
        this.circuit = detector.simulator().circuit();
        this.detector = detector;
        this.cube = cube;
        this.budget = budget;
        full = cube.isFull();
        fillings = Block.fillings(cube, new SplittableRandom(cube.hashCode()));
        ternary = new TernaryFaults(circuit, cube);
        detector.load(fillings);
    }

    /** A filling that breaks a constraint. */
    public Witness forbiddenFilling() {
        if (forbidden == null) {
            boolean settled = circuit.constraints().stream().allMatch(c -> ternary.value(c.node()) != Cube.X);
            forbidden = judge(
                    detector.simulator().allowedLanes(),
                    () -> settled,
                    () -> Questions.forbiddenFilling(circuit, cube, budget));
        }
        return forbidden;
    }

    /** A filling that is not allowed or does not detect the fault. */
    public Witness fillingThatMisses(Fault fault) {
        long detecting = detector.detecting(fault);
        return judge(
                detecting,
                () -> forbiddenFilling() instanceof Witness.Impossible && ternary.shows(fault),
                () -> Questions.failingFilling(freshMiter(), cube, fault, Fault.NONE, budget));
    }

    /** One cube is asked about many faults, which share its good circuit. */
    private Miter freshMiter() {
        overFillings = overFillings == null ? Miter.overFillings(circuit, cube) : overFillings.another();
        return overFillings;
    }

    /** Whether every filling is allowed and detects the fault. Cheaper than asking for the counterexample. */
    public boolean detects(Fault fault) {
        boolean alwaysActive = !fault.isSingle() || detector.flippingRoot(fault.member(0), -1L) == -1L;
        return alwaysActive
                && !budget.isInterrupted()
                && detector.detecting(fault) == -1L
                && fillingThatMisses(fault) instanceof Witness.Impossible;
    }

    /** A filling that is not allowed, or on which parts with the two faults answer alike. */
    public Witness fillingThatConfuses(Fault a, Fault b) {
        return judge(
                detector.simulator().distinguishing(a, b),
                () -> false,
                () -> Questions.failingFilling(circuit, cube, a, b, budget));
    }

    /** A filling on which the good circuit's response differs from the expected one in a bit that is not X or masked. */
    public Witness fillingThatContradicts(Cube expected) {
        Witness result = Witness.IMPOSSIBLE;
        for (int bit : expected.specified()) {
            int node = circuit.outputNode(bit);
            boolean value = expected.get(bit) == 1;
            long agreeing = value
                    ? detector.simulator().value(node)
                    : ~detector.simulator().value(node);
            Witness witness = circuit.isMasked(bit)
                    ? Witness.IMPOSSIBLE
                    : judge(
                            agreeing,
                            () -> ternary.value(node) != Cube.X,
                            () -> Questions.fillingWith(
                                    circuit, cube, Fault.NONE, new Constraint(node, !value), budget));
            if (witness instanceof Witness.Found) {
                return witness;
            }
            result = witness instanceof Witness.Undecided ? witness : result;
        }
        return result;
    }

    /** Whether a limit has left any question open. */
    public boolean wasCut() {
        return cut;
    }

    private Witness judge(long holdingLanes, BooleanSupplier confirmed, Supplier<Witness> exact) {
        if (holdingLanes != -1L) {
            return new Witness.Found(fillings.vector(Long.numberOfTrailingZeros(~holdingLanes)));
        }
        if (full || confirmed.getAsBoolean()) {
            return Witness.IMPOSSIBLE;
        }
        Witness witness = budget.isInterrupted() ? Witness.UNDECIDED : exact.get();
        cut |= witness instanceof Witness.Undecided;
        return witness instanceof Witness.Found found
                ? new Witness.Found(found.cube().filled(false))
                : witness;
    }
}
