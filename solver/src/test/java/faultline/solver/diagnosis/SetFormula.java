package faultline.solver.diagnosis;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Outcome;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * The explanations of one size as a SAT problem: a variable for each fault, a bound on how many are true, and a copy of
 * the circuit for each observation that has refuted a model so far. A second opinion where brute force ends.
 */
final class SetFormula {
    private final Evidence evidence;
    private final Circuit circuit;
    private final Replay replay;
    private final int[] candidates;
    private final Formula formula = new Formula();
    private final IntIntHashMap selectors = new IntIntHashMap();

    private SetFormula(Evidence evidence, List<Fault> candidates, int size) {
        this.evidence = evidence;
        this.candidates = candidates.stream().mapToInt(fault -> fault.member(0)).toArray();
        circuit = evidence.circuit();
        replay = new Replay(evidence);
        int[] atLeast = new int[size + 1];
        Arrays.fill(atLeast, Formula.FALSE);
        atLeast[0] = Formula.TRUE;
        for (int stuckAt : this.candidates) {
            int selector = formula.newVariable();
            selectors.put(stuckAt, selector);
            formula.addClause(-selector, -selector(stuckAt ^ 1));
            formula.addClause(-selector, -atLeast[size]);
            for (int count = size; count > 0; count--) {
                int next = formula.newVariable();
                formula.addClause(-atLeast[count], next);
                formula.addClause(-selector, -atLeast[count - 1], next);
                atLeast[count] = next;
            }
        }
    }

    /** Every smallest explanation, ascending; empty if there is none within the inquiry's bound. */
    static List<Fault> smallestSets(Inquiry inquiry) {
        Evidence evidence = new Evidence(inquiry.circuit(), inquiry.observations());
        List<Fault> sets = List.of();
        for (int size = 0; size <= inquiry.maxFaults() && sets.isEmpty(); size++) {
            sets = new SetFormula(evidence, inquiry.candidates(), size).models();
        }
        return sets;
    }

    private List<Fault> models() {
        List<Fault> found = new ArrayList<>();
        while (formula.solve(new int[0], Formula.NO_CONFLICT_LIMIT, Budget.unlimited()) == Outcome.SATISFIABLE) {
            Fault set = Fault.of(Arrays.stream(candidates)
                    .filter(stuckAt -> formula.isTrue(selector(stuckAt)))
                    .toArray());
            OptionalInt refuting = replay.firstRefuting(set);
            if (refuting.isPresent()) {
                require(evidence.observations().get(refuting.getAsInt()));
            } else {
                found.add(set);
                formula.addClause(
                        set.members().map(stuckAt -> -selector(stuckAt)).toArray());
            }
        }
        return found.stream().sorted().toList();
    }

    private void require(Observation observation) {
        byte[] good = Ternary.values(circuit, observation.vector(), Fault.NONE);
        int[] values = new int[circuit.nodeCount()];
        IntStack differences = new IntStack();
        for (int node = 0; node < values.length; node++) {
            int[] pins = new int[circuit.pinEnd(node) - circuit.pinStart(node)];
            for (int i = 0; i < pins.length; i++) {
                int pin = circuit.pinStart(node) + i;
                pins[i] = onLine(circuit.branch(pin), values[circuit.pinSource(pin)]);
            }
            values[node] = onLine(
                    node,
                    node < circuit.inputCount()
                            ? formula.constant(good[node] == 1)
                            : formula.gate(circuit.logic(node), pins));
            int bit = circuit.visibleBit(node);
            if (bit >= 0) {
                differences.add(good[node] == 1 ? -values[node] : values[node]);
                if (observation.response().isSpecified(bit)) {
                    formula.addClause(observation.response().get(bit) == 1 ? values[node] : -values[node]);
                }
            }
        }
        if (observation.failed()) {
            formula.addClause(differences.toArray());
        }
    }

    private int onLine(int line, int driven) {
        return formula.or(selector(StuckAt.of(line, true)), formula.and(driven, -selector(StuckAt.of(line, false))));
    }

    private int selector(int stuckAt) {
        return selectors.get(stuckAt) == 0 ? Formula.FALSE : selectors.get(stuckAt);
    }
}
