package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
import faultline.solver.sat.Outcome;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Grows one cube, test by test. {@link #search} looks for input bits that make the cube detect one more single fault
 * under every filling, within the circuit's constraints, and {@link #commit} adds them. For one thread.
 *
 * <p>It is the D-algorithm (Roth, 1966) with the learning of a SAT solver (GRASP: Marques-Silva and Sakallah, 1999), run
 * on the gates themselves. It chooses a path to an output, justifies only what that needs, and learns from each conflict.
 *
 * <p>The search is complete: "unsatisfiable" proves that no filling of the cube detects the fault.
 */
public final class CubeSearch {
    private static final int FIRST_RESTART = 24;
    private static final int[] NO_VALUES = {};

    private final Gates gates;
    private final Circuit circuit;
    private final Trail trail;
    private final Clauses clauses;
    private final Implications implications;
    private final Learning learning;
    private final Decisions decisions;
    private final FaultCone cone;
    private final Justification justification;
    private final OpenPaths openPaths;

    /** The variables that every test of the fault must set as they are set. */
    private final IntStack needed = new IntStack();

    private final IntStack newBits = new IntStack();
    /** Five numbers for each decision: where the trail, the two lists of needs and their settled parts stood. */
    private final IntStack levels = new IntStack();
    /** The part of the trail that the cube's own bits imply. */
    private int fixedSize;

    private final int emptySize;
    private long restarts;
    private long lastStep = Long.MAX_VALUE;

    public CubeSearch(Gates gates) {
        this.gates = gates;
        circuit = gates.circuit;
        trail = new Trail(circuit.nodeCount());
        clauses = new Clauses(trail);
        implications = new Implications(gates, trail, clauses);
        learning = new Learning(trail, implications);
        decisions = new Decisions(gates, trail, implications, learning);
        cone = new FaultCone(gates, trail, implications);
        justification = new Justification(gates, trail);
        openPaths = new OpenPaths(gates, trail);
        for (int node = circuit.inputCount(); node < circuit.nodeCount(); node++) {
            if (circuit.pinStart(node) == circuit.pinEnd(node)) {
                implications.checkGate(4 * node);
            }
        }
        fixImplied();
        emptySize = fixedSize;
    }

    /** Starts over with a cube of X, and with plain choices. */
    public void clear() {
        undo(emptySize);
        decisions.preferred = null;
        decisions.variation = 0;
    }

    /** A point to {@link #undo} to. */
    public int mark() {
        return fixedSize;
    }

    /** Takes back the bits that were added after the mark. */
    public void undo(int mark) {
        for (int i = mark; i < fixedSize; i++) {
            justification.fixed[trail.variables[i] >> 2] = false;
        }
        fixedSize = mark;
        openPaths.cubeShrank();
        dropSearchState();
    }

    /** Where there is a choice, searches give each node this value, so a test comes out near a known vector. */
    public void prefer(IntUnaryOperator valueOfNode) {
        decisions.preferred = valueOfNode;
    }

    public void forgetPreference() {
        decisions.preferred = null;
    }

    /** Makes searches choose differently for each seed. */
    public void vary(long seed) {
        decisions.variation = seed | 1;
    }

    /** Adds a cube's bits, which must not conflict with those here. */
    public void add(Cube cube) {
        for (int input : cube.specified()) {
            fix(input, cube.get(input));
        }
        fixImplied();
    }

    /** Adds the bits that the last satisfiable search found. */
    public void commit() {
        for (int i = 0; i < newBits.size(); i++) {
            fix(newBits.get(i) >> 1, newBits.get(i) & 1);
        }
        fixImplied();
    }

    public Cube cube() {
        return Cube.of(circuit.inputCount(), input -> trail.value[4 * input]);
    }

    /** A measure of work that is the same on any machine. */
    public long steps() {
        return implications.steps;
    }

    /** How often searches have started over with what they had learned. */
    long restarts() {
        return restarts;
    }

    /** A guess, far cheaper than a search, that the cube leaves the fault no way to an output. */
    public boolean seemsToBar(int stuckAt) {
        return !openPaths.leadOut(circuit.firstAffected(StuckAt.line(stuckAt)));
    }

    /** Gives up, with {@link Outcome#UNKNOWN}, after this many conflicts. */
    public Outcome search(int stuckAt, int conflictLimit) {
        return search(stuckAt, NO_VALUES, conflictLimit);
    }

    /** The same, giving up at the first conflict after this many steps. */
    public Outcome searchWithin(int stuckAt, long steps) {
        lastStep = implications.steps + steps;
        Outcome outcome = search(stuckAt, Integer.MAX_VALUE);
        lastStep = Long.MAX_VALUE;
        return outcome;
    }

    /** The same, for a test that also gives the good circuit these values, each {@code 2 * node + value}. */
    public Outcome search(int stuckAt, int[] values, int conflictLimit) {
        newBits.clear();
        Outcome outcome = start(stuckAt, values) ? solve(conflictLimit) : Outcome.UNSATISFIABLE;
        if (outcome == Outcome.SATISFIABLE) {
            requireDifferenceAtPathEnd();
            justification.trace(needed, implications.root, newBits);
        }
        dropSearchState();
        return outcome;
    }

    /**
     * Good values, each {@code 2 * node + value}, that every test of the fault within the cube has. Those that follow
     * from the pins of their gate are left out.
     */
    public int[] necessaryValues(int stuckAt) {
        IntStack values = new IntStack();
        if (start(stuckAt, NO_VALUES) && implications.propagate()) {
            for (int i = fixedSize; i < trail.size; i++) {
                int variable = trail.variables[i];
                if ((variable & 3) == Trail.GOOD && !Reason.isForward(trail.reason[variable])) {
                    values.add(2 * (variable >> 2) + trail.value[variable]);
                }
            }
        }
        dropSearchState();
        return values.toArray();
    }

    /** Sets what needs no decision. False if that already rules a test out. */
    private boolean start(int stuckAt, int[] values) {
        implications.steps++;

        int root = gates.regions.root(circuit.firstAffected(StuckAt.line(stuckAt)));
        implications.relevant = gates.ends[root];
        return requireAll(values)
                && requireEffectAtRoot(stuckAt)
                && requireConstraints()
                && implications.propagate()
                && (gates.regions.isSeen(root) || cone.open(root));
    }

    /** Inside its fanout-free region a fault has one path, so its value and the side inputs along it are all forced. */
    private boolean requireEffectAtRoot(int stuckAt) {
        int line = StuckAt.line(stuckAt);
        int node = circuit.firstAffected(line);
        boolean possible = circuit.carries(node)
                && requireAll(Injection.excitation(circuit, stuckAt))
                && (circuit.isStem(line) || requireSideInputs(circuit.pinOf(line)));
        while (possible && gates.regions.root(node) != node) {
            int pin = gates.regions.exitPin(node);
            possible = requireSideInputs(pin);
            node = circuit.pinGate(pin);
        }
        return possible;
    }

    private boolean requireSideInputs(int pin) {
        int gate = circuit.pinGate(pin);
        int controlling = gates.controlling[gate];
        for (int side = gates.pinStart[gate]; side < gates.pinStart[gate + 1] && controlling != Gates.PARITY; side++) {
            if (side != pin && !require(gates.pinSource[side], controlling ^ 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean requireConstraints() {
        List<Constraint> constraints = circuit.constraints();
        for (int i = 0; i < constraints.size(); i++) {
            if (!require(constraints.get(i).node(), constraints.get(i).value() ? 1 : 0)) {
                return false;
            }
        }
        return true;
    }

    private boolean requireAll(int[] values) {
        for (int value : values) {
            if (!require(value >> 1, value & 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean require(int node, int value) {
        needed.add(4 * node);
        if ((gates.ends[node] & implications.relevant) == 0) {
            implications.relevant |= Long.lowestOneBit(gates.ends[node]);
        }
        return implications.imply(4 * node, value, Reason.NONE);
    }

    private void requireDifferenceAtPathEnd() {
        for (int i = 0; i < implications.path.size(); i++) {
            int node = implications.path.get(i);
            if (gates.regions.isSeen(node)) {
                needed.add(4 * node);
                needed.add(4 * node + Trail.FAULTY);
                return;
            }
        }
    }

    private Outcome solve(int conflictLimit) {
        int conflicts = 0;
        int restartGap = FIRST_RESTART;
        int nextRestart = restartGap;
        while (true) {
            if (!implications.propagate()) {
                if (trail.decisionLevel == 0) {
                    return Outcome.UNSATISFIABLE;
                }
                if (++conflicts > conflictLimit || implications.steps > lastStep) {
                    return Outcome.UNKNOWN;
                }
                learn(learning.analyse());
            } else if (conflicts >= nextRestart && trail.decisionLevel > 0) {
                restarts++;
                restartGap += restartGap / 8;
                nextRestart = conflicts + restartGap;
                backtrack(0);
            } else {
                int literal = decisions.next(conflicts > 0);
                if (literal == Decisions.NOTHING_LEFT) {
                    return Outcome.SATISFIABLE;
                }
                decide(literal);
            }
        }
    }

    private void learn(IntStack clause) {
        boolean unit = clause.size() == 1;
        backtrack(unit ? 0 : trail.level[clause.get(1) >> 1]);
        int reason = unit ? Reason.NONE : Reason.of(Reason.CLAUSE, clauses.add(clause));
        trail.assign(clause.get(0) >> 1, clause.get(0) & 1, reason);
    }

    private void decide(int literal) {
        levels.add(trail.size);
        levels.add(implications.path.size());
        levels.add(implications.unjustified.size());
        levels.add(decisions.pathSettled);
        levels.add(decisions.gatesSettled);
        trail.decisionLevel++;
        trail.assign(literal >> 1, literal & 1, Reason.NONE);
    }

    private void backtrack(int level) {
        levels.resize(5 * (level + 1));
        decisions.gatesSettled = levels.pop();
        decisions.pathSettled = levels.pop();
        implications.unjustified.resize(levels.pop());
        implications.path.resize(levels.pop());
        trail.undoTo(levels.pop());
        trail.decisionLevel = level;
        implications.processed = trail.size;
    }

    private void dropSearchState() {
        trail.undoTo(fixedSize);
        trail.decisionLevel = 0;
        implications.processed = fixedSize;
        implications.relevant = -1L;
        implications.path.clear();
        implications.unjustified.clear();
        decisions.pathSettled = 0;
        decisions.gatesSettled = 0;
        levels.clear();
        needed.clear();
        clauses.clear();
        learning.clear();
        cone.close();
    }

    private void fix(int input, int value) {
        if (!implications.imply(4 * input, value, Reason.NONE)) {
            throw new IllegalArgumentException("input " + input + " already has the other value");
        }
    }

    private void fixImplied() {
        implications.propagateForward();
        openPaths.cubeGrew();
        for (; fixedSize < trail.size; fixedSize++) {
            justification.fixed[trail.variables[fixedSize] >> 2] = true;
        }
    }
}
