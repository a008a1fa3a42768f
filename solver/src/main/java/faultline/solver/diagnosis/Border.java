package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.StuckAt;
import faultline.solver.primitives.IntList;
import faultline.solver.primitives.IntMap;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Outcome;
import faultline.solver.work.Budget;
import java.util.BitSet;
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
        return crossed(miter.formula(), node -> miter.value(first, node), miter::value);
    }

    /** True only if no difference crosses, whatever values come into the last few gates before the region. */
    boolean holdsLocally(Budget budget) {
        BitSet window = (BitSet) reach.clone();
        for (int depth = 0; depth < WINDOW_DEPTH; depth++) {
            for (int node : window.stream().toArray()) {
                for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                    window.set(circuit.pinSource(pin));
                }
            }
        }
        Formula formula = new Formula();
        IntMap free = new IntMap();
        IntUnaryOperator unknown = node -> {
            if (free.get(node) == 0) {
                free.put(node, formula.newVariable());
            }
            return free.get(node);
        };
        IntMap literals = new IntMap();
        IntUnaryOperator value = node -> window.get(node) ? literals.get(node) : unknown.applyAsInt(node);
        window.stream().forEach(node -> literals.put(node, encode(formula, first, node, value, unknown)));
        formula.addClause(crossed(formula, value, unknown));
        return formula.solve(new int[0], WINDOW_CONFLICTS, budget) == Outcome.UNSATISFIABLE;
    }

    private int crossed(Formula formula, IntUnaryOperator inFirst, IntUnaryOperator input) {
        IntMap own = new IntMap();
        IntUnaryOperator inSecond = node -> region.get(node) ? own.get(node) : inFirst.applyAsInt(node);
        IntList crossings = new IntList();
        reach.stream().filter(circuit::isObservable).forEach(node -> {
            own.put(node, encode(formula, second, node, inSecond, input));
            if (!region.get(node)) {
                crossings.add(formula.xor(inFirst.applyAsInt(node), own.get(node)));
            }
        });
        return formula.or(crossings.toArray());
    }

    private int encode(Formula formula, Fault fault, int node, IntUnaryOperator source, IntUnaryOperator input) {
        if (fault.valueOn(node) >= 0) {
            return Formula.constant(fault.valueOn(node) == 1);
        }
        if (node < circuit.inputCount()) {
            return input.applyAsInt(node);
        }
        int[] pins = new int[circuit.pinEnd(node) - circuit.pinStart(node)];
        for (int i = 0; i < pins.length; i++) {
            int pin = circuit.pinStart(node) + i;
            int stuck = fault.valueOn(circuit.nodeCount() + pin);
            pins[i] = stuck >= 0 ? Formula.constant(stuck == 1) : source.applyAsInt(circuit.pinSource(pin));
        }
        return formula.gate(circuit.logic(node), pins);
    }
}
