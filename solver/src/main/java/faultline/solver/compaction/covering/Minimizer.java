package faultline.solver.compaction.covering;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Chooses the smallest subset of a pool of tests that loses nothing. Tests may be cubes. Simulation has confirmed every
 * subset that it returns, so if the budget ends early, that may be the whole pool.
 */
public final class Minimizer {
    private static final int FIRST_PART = 8192;

    private final Circuit circuit;
    private final List<Fault> faults;
    private final int[] required;
    /** Present if the resolution is to be kept. */
    private final Optional<UnaryOperator<Cube>> filling;

    /** Keeps every fault detected that the pool detects. */
    public Minimizer(Circuit circuit, List<Fault> faults) {
        this(circuit, faults, faults.stream().mapToInt(fault -> 1).toArray(), Optional.empty());
    }

    private Minimizer(Circuit circuit, List<Fault> faults, int[] required, Optional<UnaryOperator<Cube>> filling) {
        this.circuit = circuit;
        this.faults = faults;
        this.required = required;
        this.filling = filling;
    }

    /** Keeps this many distinct detections of each fault, or as many as the pool has. */
    public Minimizer requiring(int[] detections) {
        return new Minimizer(circuit, faults, detections.clone(), filling);
    }

    /** Also keeps every two faults apart that the pool's responses tell apart, with each cube filled like this. */
    public Minimizer keepingResolution(UnaryOperator<Cube> fill) {
        return new Minimizer(circuit, faults, required, Optional.of(fill));
    }

    public Subset minimize(List<Cube> pool, Method method, long seed, Budget budget) {
        Set<Cube> seen = new HashSet<>();
        List<Integer> firsts = IntStream.range(0, pool.size())
                .filter(test -> seen.add(pool.get(test)))
                .boxed()
                .toList();
        List<Cube> tests = firsts.stream().map(pool::get).toList();
        budget.report("Simulating", 0);
        DetectionNeeds detection = new DetectionNeeds(
                new FaultSimulation(circuit, faults, budget.threads()), tests, required, Needs.ENTRIES, budget);
        List<Needs> needs = new ArrayList<>(List.of(detection));
        filling.map(fill -> tests.stream()
                        .map(test -> test.isFull() ? test : fill.apply(test))
                        .toList())
                .ifPresent(vectors -> needs.add(new ResolutionNeeds(circuit, faults, vectors, budget)));
        Budget valid = budget.withCancellation(detection::wasCut);
        BitSet start = firstAnswer(tests, detection, needs, seed, valid);
        List<Row> rows = detection.firstRows(valid);
        Subset subset = valid.isInterrupted()
                ? new Subset(start.stream().boxed().toList(), 0, OptionalDouble.empty(), false)
                : new Selection(tests.size(), start, rows, needs, seed, valid).run(method);
        return new Subset(subset.of(firsts), subset.poolBound(), subset.lpBound(), subset.missedProgram());
    }

    /** The model of a large pool takes long to write, so a part of the pool gives an answer first. Else, the whole pool. */
    private BitSet firstAnswer(
            List<Cube> tests, DetectionNeeds detection, List<Needs> needs, long seed, Budget budget) {
        BitSet all = Selection.all(tests.size());
        BitSet part = detection.firstDetectors();
        part.set(0, FIRST_PART);
        if (tests.size() < 2 * part.cardinality() || budget.isInterrupted()) {
            return all;
        }
        BitSet chosen = new BitSet();
        minimize(Needs.select(tests, part), Method.GREEDY, seed, budget)
                .of(part.stream().boxed().toList())
                .forEach(chosen::set);
        return needs.stream().allMatch(need -> need.unmetBy(chosen, budget).isEmpty()) && !budget.isInterrupted()
                ? chosen
                : all;
    }
}
