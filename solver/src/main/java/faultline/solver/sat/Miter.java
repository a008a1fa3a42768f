package faultline.solver.sat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.StuckAt;
import faultline.solver.primitives.IntList;
import faultline.solver.primitives.IntMap;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One unknown vector, applied to any number of copies of a circuit, each with its own fault. Every question of the
 * solver is put in these terms: do the copies with faults A and B differ, or agree? Masked outputs never count.
 */
public final class Miter {
    private final Circuit circuit;
    private final Formula formula;
    private final Copy good;
    private final Map<Fault, Copy> copies = new HashMap<>();

    /** A miter whose vector satisfies the circuit's constraints. */
    public Miter(Circuit circuit) {
        this(circuit, new Formula());
        for (Constraint constraint : circuit.constraints()) {
            formula.addClause(holds(constraint));
        }
    }

    private Miter(Circuit circuit, Formula formula) {
        this.circuit = circuit;
        this.formula = formula;
        good = new Copy(circuit, formula);
        copies.put(Fault.NONE, good);
    }

    /** A miter whose vector is free, for questions about the constraints themselves: see {@link #allowed}. */
    public static Miter overAllVectors(Circuit circuit) {
        return new Miter(circuit, new Formula());
    }

    public Formula formula() {
        return formula;
    }

    /** The literal of a node in the good circuit. For an input, that is a bit of the vector. */
    public int value(int node) {
        return good.literal(node);
    }

    /** The literal of a node in a part with the fault. */
    public int value(Fault fault, int node) {
        return copy(fault).literal(node);
    }

    public int holds(Constraint constraint) {
        return constraint.value() ? value(constraint.node()) : -value(constraint.node());
    }

    /** True exactly when the vector satisfies every constraint. */
    public int allowed() {
        return formula.and(circuit.constraints().stream().mapToInt(this::holds).toArray());
    }

    /** True exactly when the two parts' responses differ. To ask for a difference, {@link #separating} is faster. */
    public int differ(Fault a, Fault b) {
        return formula.or(affected(a, b).stream()
                .filter(node -> circuit.visibleBit(node) >= 0)
                .map(node -> formula.xor(value(a, node), value(b, node)))
                .toArray());
    }

    /**
     * A literal that can be true exactly when the two parts' responses differ, and can always be false. It demands a
     * path of differences from a fault to an output, which guides the search (Larrabee, 1992).
     */
    public int separating(Fault a, Fault b) {
        BitSet cone = affected(a, b);
        IntMap onPath = new IntMap();
        for (int node = cone.length() - 1; node >= 0; node = cone.previousSetBit(node - 1)) {
            int step = circuit.isObservable(node) ? pathStep(node, a, b, onPath) : Formula.FALSE;
            onPath.put(node, step);
        }
        IntList starts = new IntList();
        int selector = formula.newVariable();
        starts.add(-selector);
        IntStream.concat(a.members(), b.members())
                .forEach(stuckAt -> starts.add(onPath.get(circuit.firstAffected(StuckAt.line(stuckAt)))));
        formula.addClause(starts.toArray());
        return selector;
    }

    /** A literal which implies that the node differs, and that so does a successor unless the node is an output. */
    private int pathStep(int node, Fault a, Fault b, IntMap onPath) {
        IntList clause = new IntList();
        for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
            int next = onPath.get(circuit.fanoutGate(fanout));
            if (next != Formula.FALSE) {
                clause.add(next);
            }
        }
        boolean isOutput = circuit.visibleBit(node) >= 0;
        if ((clause.isEmpty() && !isOutput) || value(a, node) == value(b, node)) {
            return Formula.FALSE;
        }
        int step = formula.newVariable();
        formula.addClause(-step, value(a, node), value(b, node));
        formula.addClause(-step, -value(a, node), -value(b, node));
        if (!isOutput) {
            clause.add(-step);
            formula.addClause(clause.toArray());
        }
        return step;
    }

    /** The inputs that what has been encoded so far depends on, ascending. */
    public int[] inputs() {
        return Arrays.stream(good.encoded().toArray())
                .filter(node -> node < circuit.inputCount())
                .sorted()
                .toArray();
    }

    /** The assumptions that hold those of the {@link #inputs} which the cube specifies. */
    public int[] assuming(Cube cube) {
        return Arrays.stream(inputs())
                .filter(cube::isSpecified)
                .map(input -> cube.get(input) == 1 ? value(input) : -value(input))
                .toArray();
    }

    /** Makes searches start from these values of the good circuit, for every node encoded so far. */
    public void prefer(IntPredicate nodeIsOne) {
        for (Copy copy : copies.values()) {
            preferIn(copy, nodeIsOne);
        }
        preferIn(good, nodeIsOne);
    }

    private void preferIn(Copy copy, IntPredicate nodeIsOne) {
        for (int i = 0; i < copy.encoded().size(); i++) {
            int node = copy.encoded().get(i);
            formula.prefer(nodeIsOne.test(node) ? copy.literal(node) : -copy.literal(node));
        }
    }

    /** The vector of the model just found. Inputs that nothing encoded depends on are X. */
    public Cube vector() {
        Cube.Builder vector = new Cube.Builder(circuit.inputCount());
        for (int input : inputs()) {
            vector.set(input, formula.isTrue(value(input)) ? 1 : 0);
        }
        return vector.build();
    }

    /** Searches under the assumptions, and answers with the {@link #vector}. */
    public Witness search(int[] assumptions, long conflictLimit, Budget budget) {
        return switch (formula.solve(assumptions, conflictLimit, budget)) {
            case SATISFIABLE -> new Witness.Found(vector());
            case UNSATISFIABLE -> Witness.IMPOSSIBLE;
            case UNKNOWN -> Witness.UNDECIDED;
        };
    }

    /** Searches until the budget is exhausted, and charges it. */
    public Witness searchAndPay(Budget budget) {
        long before = formula.conflicts();
        Witness witness = search(new int[0], Work.toConflicts(budget.workLeft()), budget);
        budget.spend(Work.ofConflicts(formula.conflicts() - before));
        return witness;
    }

    private BitSet affected(Fault a, Fault b) {
        BitSet nodes = (BitSet) copy(a).affected().clone();
        nodes.or(copy(b).affected());
        return nodes;
    }

    private Copy copy(Fault fault) {
        return copies.computeIfAbsent(fault, key -> new Copy(good, key));
    }
}
