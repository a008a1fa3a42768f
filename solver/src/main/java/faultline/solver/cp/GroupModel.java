package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.SetVar;

/**
 * Asks for one allowed vector on which a group of diagnoses do not all answer alike (the thesis, sections 5.4.2 and 5.5).
 *
 * <p>Each line is a set variable: the diagnoses under which it is 1. Gates are intersections and complements, an input is
 * empty or full, and the goal is an output whose set is neither. Most of that is said by sizes alone, and Choco's set
 * constraints conclude nothing from sizes, so each gate also bounds its size by those of its pins (chapter 6). The good
 * circuit is one more element of the sets, for the constraints, guards and taps.
 */
final class GroupModel {
    private final Circuit circuit;
    private final List<Fault> group;
    private final Model model = new Model();
    private final int[] universe;
    private final SetVar full;
    private final Map<Integer, SetVar> lines = new HashMap<>();
    private final Map<Integer, BoolVar> inputs = new LinkedHashMap<>();
    private final List<BoolVar> splits = new ArrayList<>();

    GroupModel(Circuit circuit, List<Fault> group) {
        this.circuit = circuit;
        this.group = group;
        universe = IntStream.rangeClosed(0, group.size()).toArray();
        full = model.setVar(universe);
        BitSet outputs = new BitSet();
        group.forEach(fault -> fault.cone(circuit).stream()
                .filter(node -> circuit.visibleBit(node) >= 0)
                .forEach(outputs::set));
        BitSet needed = (BitSet) outputs.clone();
        group.forEach(fault -> fault.guards(circuit).forEach(needed::set));
        circuit.constraints().forEach(constraint -> needed.set(constraint.node()));
        Cones.fanin(circuit, needed).stream().forEach(node -> lines.put(node, afterFaults(node, valueOf(node))));
        circuit.constraints()
                .forEach(constraint -> model.arithm(goodValue(constraint.node()), "=", constraint.value() ? 1 : 0)
                        .post());
        for (int output : outputs.stream().toArray()) {
            IntVar ones = line(output).getCard().sub(goodValue(output)).intVar();
            splits.add(model.member(ones, 1, group.size() - 1).reify());
        }
    }

    /** Gives up after this many failures: without clause learning, which sets do not allow, some proofs take ages. */
    Witness solve(long failures, Budget budget) {
        if (splits.isEmpty()) {
            return Witness.IMPOSSIBLE;
        }
        BoolVar[] outputs = splits.toArray(BoolVar[]::new);
        model.sum(outputs, ">=", 1).post();
        Solver solver = model.getSolver();
        solver.setSearch(Search.inputOrderUBSearch(
                Stream.concat(inputs.values().stream(), splits.stream()).toArray(IntVar[]::new)));
        solver.addStopCriterion(
                () -> solver.getFailCount() > failures || budget.isInterrupted() || !budget.allows(work()));
        boolean solved = solver.solve();
        budget.spend(work());
        Outcome outcome = solved
                ? Outcome.SATISFIABLE
                : solver.getSearchState() == SearchState.TERMINATED ? Outcome.UNSATISFIABLE : Outcome.UNKNOWN;
        return Witness.of(
                outcome,
                () -> Cube.of(
                        circuit.inputCount(),
                        input -> inputs.containsKey(input) ? inputs.get(input).getValue() : Cube.X));
    }

    private long work() {
        return Work.ofSteps((model.getSolver().getFailCount() + 100) * model.getNbVars());
    }

    private SetVar line(int node) {
        return Objects.requireNonNull(lines.get(node));
    }

    private BoolVar goodValue(int node) {
        return model.member(group.size(), line(node)).reify();
    }

    private SetVar valueOf(int node) {
        if (node < circuit.inputCount()) {
            inputs.put(node, model.boolVar());
            return allOrNone(inputs.get(node));
        }
        if (circuit.isTap(node)) {
            return allOrNone(goodValue(circuit.pinSource(circuit.pinStart(node))));
        }
        Logic logic = circuit.logic(node);
        BinaryOperator<SetVar> operator = logic.isParity()
                ? (a, b) -> intersection(union(a, b), complement(intersection(a, b)))
                : logic.controllingValue() == 1 ? this::union : this::intersection;
        SetVar result = IntStream.range(circuit.pinStart(node), circuit.pinEnd(node))
                .mapToObj(pin -> afterFaults(circuit.branch(pin), line(circuit.pinSource(pin))))
                .reduce(operator)
                .orElseGet(() -> logic == Logic.AND || logic == Logic.NAND ? full : complement(full));
        return logic.isInverting() ? complement(result) : result;
    }

    /** The thesis's S-buffer: the diagnoses that hold the line at 1 join its set, and those that hold it at 0 leave. */
    private SetVar afterFaults(int line, SetVar arriving) {
        SetVar result = arriving;
        for (int value = 0; value < 2; value++) {
            int at = value;
            int[] holding = IntStream.range(0, group.size())
                    .filter(i -> group.get(i).valueOn(line) == at)
                    .toArray();
            if (holding.length > 0) {
                SetVar acting = model.setVar(holding);
                if (circuit.guard(line) >= 0) {
                    BoolVar guard = goodValue(circuit.guard(line));
                    acting = intersection(acting, allOrNone(value == 1 ? guard : guard.not()));
                }
                result = value == 1 ? union(result, acting) : intersection(result, complement(acting));
            }
        }
        return result;
    }

    private SetVar newSet() {
        return model.setVar(new int[0], universe);
    }

    private SetVar allOrNone(BoolVar value) {
        SetVar set = newSet();
        model.times(value, universe.length, set.getCard()).post();
        return set;
    }

    private SetVar complement(SetVar set) {
        SetVar rest = newSet();
        model.partition(new SetVar[] {set, rest}, full).post();
        model.arithm(set.getCard(), "+", rest.getCard(), "=", universe.length).post();
        return rest;
    }

    private SetVar intersection(SetVar a, SetVar b) {
        SetVar both = newSet();
        model.intersection(new SetVar[] {a, b}, both).post();
        model.arithm(both.getCard(), "<=", a.getCard()).post();
        model.arithm(both.getCard(), "<=", b.getCard()).post();
        model.scalar(
                        new IntVar[] {a.getCard(), b.getCard(), both.getCard()},
                        new int[] {1, 1, -1},
                        "<=",
                        universe.length)
                .post();
        return both;
    }

    private SetVar union(SetVar a, SetVar b) {
        SetVar either = newSet();
        model.union(new SetVar[] {a, b}, either).post();
        model.arithm(either.getCard(), ">=", a.getCard()).post();
        model.arithm(either.getCard(), ">=", b.getCard()).post();
        model.arithm(a.getCard(), "+", b.getCard(), ">=", either.getCard()).post();
        return either;
    }
}
