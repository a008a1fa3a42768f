package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Detections;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Proves bounds of many hundreds, where {@link BoundSearch} would have too many pairs to prove one by one. It looks for a
 * clique among the faults whose {@link NecessaryValues} seem to clash, and proves only the values that this clique needs.
 *
 * <p>Independent faults share logic. So the first candidates are the rare faults of the outputs that keep the most vectors
 * busy, and later ones are the rare faults around the clique, from vectors that have no member yet.
 */
public final class ClashSearch implements BoundProver {
    private static final int CONFLICTS = 300;
    private static final int OUTPUT_GROUPS = 64;
    private static final int DETECTIONS_COUNTED = 6;
    private static final int RARE = 2;
    private static final int FIRST_PER_VECTOR = 3;
    private static final int LATER_PER_VECTOR = 6;
    private static final int PATIENCE = 3000;

    /** The values of all candidates take at most this many bits, 256 MB. */
    private static final long MOST_VALUES = 1L << 31;

    private final Gates gates;
    private final FaultSimulation simulation;
    private final NecessaryValues values;
    private final PairGraph graph = new PairGraph();
    private final SplittableRandom random;
    private final Set<Fault> taken = new HashSet<>();
    private List<Fault> waiting = List.of();
    private int[] hope = new int[0];
    private int[] best = new int[0];

    public ClashSearch(Gates gates, List<Fault> faults, long seed, int threads) {
        this.gates = gates;
        simulation = new FaultSimulation(
                gates.circuit(), faults.stream().filter(Fault::isSingle).toList(), 1);
        random = new SplittableRandom(seed);
        values = new NecessaryValues(
                gates.circuit(),
                () -> {
                    CubeSearch search = new CubeSearch(gates);
                    return fault ->
                            (value, choices, budget) -> test(search, fault, value, choices.nextLong() | 1, budget);
                },
                threads);
    }

    private static Witness test(CubeSearch search, Fault fault, int value, long variation, Budget budget) {
        search.clear();
        search.vary(variation);
        search.prefer(node -> (int) (((node + 1L) * variation * 0x9E3779B97F4A7C15L) >>> 63));
        long before = search.steps();
        Outcome outcome = search.search(fault.member(0), value < 0 ? new int[0] : new int[] {value}, CONFLICTS);
        if (outcome == Outcome.SATISFIABLE) {
            search.commit();
        }
        budget.spend(Work.ofSteps(search.steps() - before));
        return Witness.of(outcome, search::cube);
    }

    @Override
    public LowerBound bound() {
        return new LowerBound(
                best.length,
                Arrays.stream(best).mapToObj(values::fault).sorted().toList());
    }

    @Override
    public LowerBound improve(List<Cube> testSet, Budget budget) {
        while (best.length < testSet.size() && !budget.isExhausted()) {
            budget.report("Proving a lower bound", (double) best.length / testSet.size());
            if (!waiting.isEmpty()) {
                admit(budget);
            } else if (hope.length > best.length) {
                proveHope(testSet.size(), budget);
            } else {
                waiting = nextCandidates(testSet, budget);
                if (waiting.isEmpty()) {
                    break;
                }
            }
        }
        return bound();
    }

    private void admit(Budget budget) {
        int first = values.size();
        waiting = waiting.subList(values.add(waiting, budget), waiting.size());
        graph.growTo(values.size());
        ruleOutPairs(IntStream.range(first, values.size()).toArray(), budget);
        if (waiting.isEmpty()) {
            hope = cliqueFrom(best, true, Integer.MAX_VALUE, budget);
        }
    }

    private void proveHope(int enough, Budget budget) {
        int[] examined = values.prove(hope, budget);
        ruleOutPairs(examined, budget);
        for (int member : hope) {
            Arrays.stream(hope)
                    .filter(other -> other < member && values.provenToClash(member, other))
                    .forEach(other -> graph.prove(member, other));
        }
        int[] proven = cliqueFrom(hope, false, enough, budget);
        best = proven.length > best.length ? proven : best;
        hope = cliqueFrom(hope, true, enough, budget);
    }

    private int[] cliqueFrom(int[] start, boolean hopeful, int enough, Budget budget) {
        return new CliqueSearch(graph, hopeful, random).startFrom(start).run(PATIENCE, enough, budget);
    }

    private void ruleOutPairs(int[] changed, Budget budget) {
        for (int candidate : changed) {
            for (int other : graph.openPartners(candidate)) {
                if (!values.mayClash(candidate, other)) {
                    graph.ruleOut(candidate, other);
                }
            }
        }
        budget.spend(Work.ofSteps(
                (long) changed.length * values.size() * gates.circuit().nodeCount() / 2048));
    }

    private List<Fault> nextCandidates(List<Cube> testSet, Budget budget) {
        Circuit circuit = gates.circuit();
        List<Fault> faults = simulation.faults();
        Detections detections = new Detections(simulation, testSet, DETECTIONS_COUNTED, budget);
        budget.spend(Work.ofSteps((testSet.size() / 8L + 1) * (circuit.nodeCount() + faults.size())));
        Set<Fault> members = new HashSet<>(bound().certificate());
        BitSet represented = new BitSet();
        BitSet sites = new BitSet();
        IntStream.range(0, faults.size())
                .filter(i -> detections.first(i) >= 0 && members.contains(faults.get(i)))
                .forEach(i -> {
                    represented.set(detections.first(i));
                    faults.get(i).sites(circuit).forEach(sites::set);
                });
        BitSet region =
                members.isEmpty() ? busiestCone(detections) : Cones.fanin(circuit, Cones.fanout(circuit, sites));
        int[] chosenOfVector = new int[testSet.size()];
        int perVector = members.isEmpty() ? FIRST_PER_VECTOR : LATER_PER_VECTOR;
        long room = Math.min(Candidates.MOST, MOST_VALUES / 4 / circuit.nodeCount()) - values.size();
        return IntStream.range(0, faults.size())
                .filter(i -> detections.first(i) >= 0
                        && !represented.get(detections.first(i))
                        && !taken.contains(faults.get(i))
                        && region.get(site(i)))
                .boxed()
                .sorted(Comparator.comparingInt(detections::count)
                        .thenComparingLong(i -> -gates.difficulty(faults.get(i).member(0))))
                .filter(i -> chosenOfVector[detections.first(i)]++ < perVector)
                .limit(Math.max(0, room))
                .map(faults::get)
                .filter(taken::add)
                .toList();
    }

    private BitSet busiestCone(Detections detections) {
        Circuit circuit = gates.circuit();
        int[] rare = IntStream.range(0, simulation.faults().size())
                .filter(i -> detections.first(i) >= 0 && detections.count(i) <= RARE)
                .toArray();
        BitSet busiest = new BitSet();
        long most = -1;
        for (int group = 0; group < OUTPUT_GROUPS; group++) {
            BitSet outputs = new BitSet();
            IntStream.range(
                            group * circuit.outputCount() / OUTPUT_GROUPS,
                            (group + 1) * circuit.outputCount() / OUTPUT_GROUPS)
                    .map(circuit::outputNode)
                    .forEach(outputs::set);
            BitSet cone = Cones.fanin(circuit, outputs);
            long vectors = Arrays.stream(rare)
                    .filter(i -> cone.get(site(i)))
                    .map(detections::first)
                    .distinct()
                    .count();
            if (vectors > most) {
                busiest = cone;
                most = vectors;
            }
        }
        return busiest;
    }

    private int site(int fault) {
        return gates.circuit().firstAffected(simulation.faults().get(fault).line());
    }
}
