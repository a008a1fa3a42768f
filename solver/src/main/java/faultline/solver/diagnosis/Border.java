package faultline.solver.diagnosis;

import com.carrotsearch.hppc.IntIntHashMap;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Outcome;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The nodes at which a difference between two faults can first leave a region: their sites, and what the region feeds.
 *
 * <p>Up to the first crossing the two parts agree outside the region, so the second part needs clauses only for the region
 * and its border, and shares the first one's literals everywhere else.
 */
final class Border {
    private static final int WINDOW_DEPTH = 3;
    private static final int WINDOW_CONFLICTS = 100;
    private static final int MOST_WIDENINGS = 5;

    private final Circuit circuit;
    private final BitSet region;
    private final Fault first;
    private final Fault second;

    /** The region and its border. */
    private final BitSet reach;

    Border(Circuit circuit, BitSet region, Fault first, Fault second) {
        this.circuit = circuit;
        this.region = region;
        this.first = first;
        this.second = second;
        reach = (BitSet) region.clone();
        IntStream.concat(first.members(), second.members())
                .filter(stuckAt -> first.valueOn(StuckAt.line(stuckAt)) != second.valueOn(StuckAt.line(stuckAt)))
                .forEach(stuckAt -> reach.set(circuit.firstAffected(StuckAt.line(stuckAt))));
        for (int node = region.nextSetBit(0); node >= 0; node = region.nextSetBit(node + 1)) {
            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                reach.set(circuit.fanoutGate(fanout));
            }
        }
    }

    /** A literal that is true exactly for the vectors under which a difference crosses. */
    int crossed(Miter miter) {
        return miter.formula()
                .or(crossings(miter.formula(), node -> miter.value(first, node), miter::value).values().stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /**
     * True only if the difference dies out near the region, whatever values come into the last few gates before it. Nodes
     * that it can cross into are taken in a few times over, since random vectors miss a difference that is rare.
     */
    boolean diesOutNearby(Budget budget) {
        Border border = this;
        for (int widening = 0; widening < MOST_WIDENINGS; widening++) {
            BitSet wider = (BitSet) border.region.clone();
            Outcome outcome = border.crossLocally(wider, budget);
            if (outcome != Outcome.SATISFIABLE || wider.stream().anyMatch(node -> circuit.visibleBit(node) >= 0)) {
                return outcome == Outcome.UNSATISFIABLE;
            }
            border = new Border(circuit, wider, first, second);
        }
        return false;
    }

    /** If a difference can cross, adds the nodes where it does. */
    private Outcome crossLocally(BitSet crossed, Budget budget) {
        BitSet window = (BitSet) reach.clone();
        for (int depth = 0; depth < WINDOW_DEPTH; depth++) {
            for (int node : window.stream().toArray()) {
                for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                    window.set(circuit.pinSource(pin));
                }
            }
        }
        Formula formula = new Formula();
        IntIntHashMap free = new IntIntHashMap();
        IntUnaryOperator unknown = node -> {
            if (free.get(node) == 0) {
                free.put(node, formula.newVariable());
            }
            return free.get(node);
        };
        IntIntHashMap literals = new IntIntHashMap();
        IntUnaryOperator value = node -> window.get(node) ? literals.get(node) : unknown.applyAsInt(node);
        IntUnaryOperator good = node -> unknown.applyAsInt(circuit.nodeCount() + node);
        window.stream().forEach(node -> literals.put(node, Injection.node(circuit, first, node, value, good, formula)));
        Map<Integer, Integer> crossings = crossings(formula, value, good);
        formula.addClause(
                crossings.values().stream().mapToInt(Integer::intValue).toArray());
        Outcome outcome = formula.solve(new int[0], WINDOW_CONFLICTS, budget);
        budget.spend(Work.ofConflicts(formula.conflicts()) + Work.ofVariables(formula.variableCount(), 0));
        if (outcome == Outcome.SATISFIABLE) {
            crossings.forEach((node, literal) -> crossed.set(node, formula.isTrue(literal)));
        }
        return outcome;
    }

    /** For each node of the border, the literal that says that the parts differ there. */
    private Map<Integer, Integer> crossings(Formula formula, IntUnaryOperator inFirst, IntUnaryOperator good) {
        IntIntHashMap own = new IntIntHashMap();
        IntUnaryOperator inSecond = node -> region.get(node) ? own.get(node) : inFirst.applyAsInt(node);
        Map<Integer, Integer> crossings = new LinkedHashMap<>();
        reach.stream().filter(circuit::isObservable).forEach(node -> {
            own.put(node, Injection.node(circuit, second, node, inSecond, good, formula));
            if (!region.get(node)) {
                crossings.put(node, formula.xor(inFirst.applyAsInt(node), own.get(node)));
            }
        });
        return crossings;
    }
}
