package faultline.solver.cp;

import faultline.solver.circuit.Logic;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.constraints.extension.Tuples;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/** A Choco model that learns from its failures, with a table constraint for each gate over {@link Signal}s. */
final class LogicModel {
    private final Model model = new Model(SettingsBuilder.init().setLCG(true).setCheckDeclaredConstraints(false));

    Model choco() {
        return model;
    }

    /** An input is the same in all three circuits. */
    Signal input() {
        return new Signal(model.boolVar(), 0, Signal.ALL);
    }

    /** A wide gate is a balanced tree of gates with two pins. */
    Signal gate(Logic logic, List<Signal> pins) {
        IntBinaryOperator operator =
                logic.isParity() ? (a, b) -> a ^ b : logic.controllingValue() == 1 ? (a, b) -> a | b : (a, b) -> a & b;
        Deque<Signal> operands = new ArrayDeque<>(pins);
        if (operands.isEmpty()) {
            operands.add(Signal.constant(logic == Logic.AND || logic == Logic.NAND ? Signal.ALL : 0));
        }
        while (operands.size() > 1) {
            operands.add(combine(operator, operands.remove(), operands.remove()));
        }
        return logic.isInverting() ? operands.remove().map(value -> value ^ Signal.ALL) : operands.remove();
    }

    /** A new variable that can be true only if the signal has a wanted value. */
    BoolVar implying(Signal signal, IntPredicate wanted) {
        BoolVar flag = model.boolVar();
        TIntArrayList some = new TIntArrayList(new int[] {flag.getEQLit(0)});
        for (int position = 0; position < signal.size() && !signal.isConstant(); position++) {
            if (wanted.test(signal.value(position))) {
                some.add(signal.variable().getEQLit(position));
            } else {
                model.addClause(flag.getEQLit(0), signal.variable().getNELit(position));
            }
        }
        if (!signal.isConstant() || !signal.canBe(wanted)) {
            model.addClause(some.toArray());
        }
        return flag;
    }

    /** One of the conclusions is true, unless a premise is false. */
    void requireAny(List<BoolVar> premises, List<BoolVar> conclusions) {
        model.addClauses(conclusions.toArray(BoolVar[]::new), premises.toArray(BoolVar[]::new));
    }

    private Signal combine(IntBinaryOperator operator, Signal a, Signal b) {
        if (a.isConstant()) {
            return b.map(value -> operator.applyAsInt(a.value(0), value));
        }
        if (b.isConstant()) {
            return combine(operator, b, a);
        }
        if (a.variable().getId() == b.variable().getId()) {
            return new Signal(
                    a.variable(),
                    IntStream.range(0, a.size())
                            .map(i -> operator.applyAsInt(a.value(i), b.value(i)))
                            .toArray());
        }
        List<Integer> results = new ArrayList<>();
        Tuples rows = new Tuples(true);
        for (int i = 0; i < a.size(); i++) {
            for (int j = 0; j < b.size(); j++) {
                int result = operator.applyAsInt(a.value(i), b.value(j));
                if (!results.contains(result)) {
                    results.add(result);
                }
                rows.add(i, j, results.indexOf(result));
            }
        }
        if (results.size() == 1) {
            return Signal.constant(results.get(0));
        }
        IntVar output = results.size() == 2 ? model.boolVar() : model.intVar(0, results.size() - 1, false);
        model.table(new IntVar[] {a.variable(), b.variable(), output}, rows).post();
        return new Signal(output, results.stream().mapToInt(Integer::intValue).toArray());
    }
}
