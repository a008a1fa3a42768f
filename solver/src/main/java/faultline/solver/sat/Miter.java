package faultline.solver.sat;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One unknown vector, applied to any number of copies of a circuit, each with its own fault. Every question of the
 * solver is put in these terms: do the copies with faults A and B differ, or agree? Masked outputs never count.
 *
 * <p>The copies lie in a {@link LogicGraph}, which settles many questions by itself. Only what is left becomes clauses.
 */
public final class Miter {
    /** Simulation of this many steps is cheaper than setting up a search. */
    private static final long STEPS_ALWAYS_SIMULATED = 200_000;

    private final Circuit circuit;
    private final LogicGraph graph;
    private final Copy good;
    private final boolean constrained;
    private final Map<Fault, Copy> copies = new LinkedHashMap<>();
    private @Nullable GraphClauses clauses;
    private int variablesPaid;

    /** A miter whose vector satisfies the circuit's constraints. */
    public Miter(Circuit circuit) {
        this(circuit, new Equivalences());
    }

    public Miter(Circuit circuit, Equivalences known) {
        this(new Copy(circuit, known), true);
    }

    Miter(Copy good, boolean constrained) {
        this.circuit = good.circuit;
        this.graph = good.graph;
        this.good = good;
        this.constrained = constrained;
        copies.put(Fault.NONE, good);
    }

    /** A miter whose vector is free, for questions about the constraints themselves: see {@link #allowed}. */
    public static Miter overAllVectors(Circuit circuit) {
        return new Miter(new Copy(circuit, new Equivalences()), false);
    }

    /** The same for the fillings of one cube. Whatever its bits settle is left out of the graph. */
    public static Miter overFillings(Circuit circuit, Cube cube) {
        return new Miter(Copy.under(circuit, cube), false);
    }

    /** A miter for another question, with no clauses yet. It need not build the good circuit again. */
    public Miter another() {
        return new Miter(good, constrained);
    }

    /** The nodes that this miter and those it came from have built. */
    public int size() {
        return graph.size();
    }

    public Formula formula() {
        return clauses().formula();
    }

    /** The literal of a node in the good circuit. For an input, that is a bit of the vector. */
    public int value(int node) {
        return value(Fault.NONE, node);
    }

    /** The literal of a node in a part with the fault. */
    public int value(Fault fault, int node) {
        return clauses().literal(copy(fault).literal(node));
    }

    public int holds(Constraint constraint) {
        return constraint.value() ? value(constraint.node()) : -value(constraint.node());
    }

    /** True exactly when the vector satisfies every constraint. */
    public int allowed() {
        return formula()
                .and(circuit.constraints().stream().mapToInt(this::holds).toArray());
    }

    /** True exactly when the two parts' responses differ. To ask for a difference, {@link #separating} is faster. */
    public int differ(Fault a, Fault b) {
        return formula().or(differences(a, b).map(clauses()::literal).toArray());
    }

    /**
     * A literal that can be true exactly when the two parts' responses differ, and can always be false. It demands a
     * path of differences from a fault to an output, which guides the search (Larrabee, 1992).
     */
    public int separating(Fault a, Fault b) {
        BitSet cone = affected(a, b);
        IntIntHashMap onPath = new IntIntHashMap();
        for (int node = cone.length() - 1; node >= 0; node = cone.previousSetBit(node - 1)) {
            boolean leadsOut = b.equals(Fault.NONE) ? circuit.carries(node) : circuit.isObservable(node);
            int step = leadsOut ? pathStep(node, a, b, onPath) : Formula.FALSE;
            onPath.put(node, step);
        }
        IntStack starts = new IntStack();
        int selector = formula().newVariable();
        starts.add(-selector);
        IntStream.concat(a.sites(circuit), b.sites(circuit)).forEach(site -> starts.add(onPath.get(site)));
        formula().addClause(starts.toArray());
        return selector;
    }

    /** A literal which implies that the node differs, and that so does a successor unless the node is an output. */
    private int pathStep(int node, Fault a, Fault b, IntIntHashMap onPath) {
        IntStack clause = new IntStack();
        for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
            int next = onPath.get(circuit.fanoutGate(fanout));
            if (next != Formula.FALSE) {
                clause.add(next);
            }
        }
        boolean isOutput = circuit.visibleBit(node) >= 0;
        if ((clause.isEmpty() && !isOutput) || copy(a).literal(node) == copy(b).literal(node)) {
            return Formula.FALSE;
        }
        Formula formula = formula();
        int step = formula.newVariable();
        formula.addClause(-step, value(a, node), value(b, node));
        formula.addClause(-step, -value(a, node), -value(b, node));
        for (int value = 0; value < 2 && b.equals(Fault.NONE) && circuit.rail(node, value) >= 0; value++) {
            int sign = 2 * value - 1;
            formula.addClause(-step, -sign * value(a, node), sign * value(a, circuit.rail(node, value)));
            formula.addClause(-step, -sign * value(b, node), sign * value(b, circuit.rail(node, value)));
        }
        if (!isOutput) {
            clause.add(-step);
            formula.addClause(clause.toArray());
        }
        return step;
    }

    /**
     * A vector on which the two parts' responses differ, by the cheapest means: the graph, simulation, and then a search
     * of at most this many conflicts, which may be none. It pays, and heeds no clause that the caller has added.
     */
    public Witness separate(Fault a, Fault b, long conflictLimit, Budget budget) {
        int goal = graph.gate(Logic.OR, differences(a, b).toArray());
        for (Constraint constraint : constrained ? circuit.constraints() : List.<Constraint>of()) {
            goal = graph.and(goal, (constraint.value() ? 1 : -1) * good.literal(constraint.node()));
        }
        return satisfy(goal, () -> separating(a, b), conflictLimit, budget);
    }

    /** The same for any literal of the graph. {@code asClauses} gives a literal of the formula that says as much. */
    Witness satisfy(int goal, IntSupplier asClauses, long conflictLimit, Budget budget) {
        budget.spend(Work.ofSteps(graph.takeSteps()));
        if (Math.abs(goal) == Formula.TRUE) {
            return goal == Formula.TRUE
                    ? new Witness.Found(Cube.unspecified(circuit.inputCount()))
                    : Witness.IMPOSSIBLE;
        }
        GraphSimulation simulation = new GraphSimulation(graph, goal);
        boolean fewInputs = simulation.stepsToTryAll() <= STEPS_ALWAYS_SIMULATED + Work.stepsOfConflicts(conflictLimit);
        Outcome outcome = fewInputs ? simulation.tryAll(budget) : simulation.trySome();
        budget.spend(Work.ofSteps(simulation.steps()));
        if (outcome == Outcome.UNKNOWN && conflictLimit > 0 && !budget.isExhausted()) {
            return searchAndPay(new int[] {asClauses.getAsInt()}, conflictLimit, budget);
        }
        return Witness.of(outcome, () -> cube(simulation::valueOf));
    }

    /** The nodes that {@link #separate} has found the graph to hold differently in a part with the fault. */
    public BitSet changedBy(Fault fault) {
        BitSet changed = new BitSet();
        Copy copy = copy(fault);
        Arrays.stream(copy.built().toArray())
                .filter(node -> copy.literal(node) != good.literal(node))
                .forEach(changed::set);
        return changed;
    }

    /** True only if no output changes, whatever values these nodes are forced to. It asks the graph alone. */
    public boolean masks(BitSet nodes, Budget budget) {
        Copy free = Copy.withFree(good, nodes);
        boolean masked = free.affected().stream()
                .allMatch(node -> circuit.visibleBit(node) < 0 || free.literal(node) == good.literal(node));
        budget.spend(Work.ofSteps(graph.takeSteps()));
        return masked;
    }

    /** The inputs that the clauses so far depend on, ascending. */
    public int[] inputs() {
        GraphClauses written = clauses();
        return builtInputs()
                .filter(node -> written.existing(good.literal(node)) != 0)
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

    /** Makes searches start from these values of the good circuit, for every node that has clauses. */
    public void prefer(IntPredicate nodeIsOne) {
        for (Copy copy : copies.values()) {
            preferIn(copy, nodeIsOne);
        }
        preferIn(good, nodeIsOne);
    }

    private void preferIn(Copy copy, IntPredicate nodeIsOne) {
        for (int i = 0; i < copy.built().size(); i++) {
            int node = copy.built().get(i);
            int literal = clauses().existing(copy.literal(node));
            formula().prefer(nodeIsOne.test(node) ? literal : -literal);
        }
    }

    /** Searches under the assumptions. Inputs that no clause depends on are X in the answer. The caller pays. */
    public Witness search(int[] assumptions, long conflictLimit, Budget budget) {
        return Witness.of(
                formula().solve(assumptions, conflictLimit, budget),
                () -> cube(input -> {
                    int literal = clauses().existing(input);
                    return literal == 0 ? Cube.X : formula().isTrue(literal) ? 1 : 0;
                }));
    }

    /** Searches until the budget is exhausted, and charges it. */
    public Witness searchAndPay(int[] assumptions, Budget budget) {
        return searchAndPay(assumptions, Formula.NO_CONFLICT_LIMIT, budget);
    }

    public Witness searchAndPay(int[] assumptions, long conflictLimit, Budget budget) {
        Formula formula = formula();
        budget.spend(Work.ofVariables(formula.variableCount() - variablesPaid, formula.variableCount()));
        variablesPaid = formula.variableCount();
        long before = formula.conflicts();
        Witness witness = search(assumptions, Math.min(conflictLimit, Work.toConflicts(budget.workLeft())), budget);
        budget.spend(Work.ofConflicts(formula.conflicts() - before));
        return witness;
    }

    /** The formula's literal for one of the graph. */
    int asClauses(int literal) {
        return clauses().literal(literal);
    }

    private Cube cube(IntUnaryOperator valueOfGraphInput) {
        Cube.Builder vector = new Cube.Builder(circuit.inputCount());
        builtInputs().forEach(input -> vector.set(input, valueOfGraphInput.applyAsInt(good.literal(input))));
        return vector.build();
    }

    private IntStream builtInputs() {
        return Arrays.stream(good.built().toArray()).filter(node -> node < circuit.inputCount());
    }

    /** For each visible output that the faults reach, the graph's literal for "it differs". */
    private IntStream differences(Fault a, Fault b) {
        return affected(a, b).stream()
                .filter(node -> circuit.visibleBit(node) >= 0)
                .map(node -> graph.xor(copy(a).literal(node), copy(b).literal(node)));
    }

    private BitSet affected(Fault a, Fault b) {
        BitSet nodes = (BitSet) copy(a).affected().clone();
        nodes.or(copy(b).affected());
        return nodes;
    }

    private Copy copy(Fault fault) {
        return copies.computeIfAbsent(fault, key -> new Copy(good, key));
    }

    private GraphClauses clauses() {
        if (clauses == null) {
            clauses = new GraphClauses(graph, new Formula());
            if (constrained) {
                circuit.constraints().forEach(constraint -> formula().addClause(holds(constraint)));
            }
        }
        return clauses;
    }
}
