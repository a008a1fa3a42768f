package faultline.solver.compaction.covering;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.bounds.ConditionalIndependence;
import faultline.solver.fault.Fault;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.grading.Detections;
import faultline.solver.sat.Outcome;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Shrinks a test set by the primal-dual loop (Shukoor and Agrawal, 2008). The dual step finds the most faults of which
 * no vector of the pool detects two. Each of them needs a vector of its own, so the pool gets more tests for just those,
 * until their number settles. The primal step chooses from the pool. Both are integer programs, solved by branch and bound under a limit, from the answers of local searches.
 */
public final class PrimalDual {
    private static final int TESTS_PER_FAULT = 5;
    private static final int STEADY_ROUNDS = 3;
    private static final int FAILURES_PER_TEST = 200;
    private static final int CONFLICTS_PER_FAULT = 8;
    private static final int CONFLICTS_PER_PARTNER = 50;
    private static final long DUAL_WORK = 20_000;
    private static final long PRIMAL_WORK = 50_000;
    private static final long LAST_PRIMAL_WORK = 1_000_000;

    private final Circuit circuit;
    private final List<Fault> faults;
    private final int[] required;
    private final long seed;
    private final Budget budget;
    private final Gates gates;
    private final Workers<TestGenerator> generators;

    /** The optimum of each program over a pool of vectors, or the best found if it is not proven. */
    public record Round(int pool, int dual, boolean dualProven, int primal, boolean primalProven) {}

    public record Result(List<Cube> vectors, List<Round> rounds) {}

    private record Solved<T>(List<T> members, boolean proven) {}

    private PrimalDual(Circuit circuit, List<Fault> faults, int[] required, long seed, Budget budget) {
        this.circuit = circuit;
        this.faults = faults;
        this.required = required;
        this.seed = seed;
        this.budget = budget;
        gates = new Gates(circuit);
        generators = new Workers<>(budget.threads(), () -> new TestGenerator(gates));
    }

    /**
     * A set that is no larger, and detects each fault as often as it requires, or at least as often as the given set of
     * full vectors does. It ends by itself, and sooner if the budget does.
     */
    public static Result shrink(
            Circuit circuit, List<Fault> faults, int[] required, List<Cube> vectors, long seed, Budget budget) {
        Detections given = new Detections(
                new FaultSimulation(circuit, faults, budget.threads()),
                vectors,
                Arrays.stream(required).max().orElse(1),
                budget);
        if (!given.isComplete()) {
            return new Result(vectors, List.of());
        }
        int[] detected = IntStream.range(0, faults.size())
                .filter(i -> given.count(i) > 0)
                .toArray();
        return new PrimalDual(
                        circuit,
                        Arrays.stream(detected).mapToObj(faults::get).toList(),
                        Arrays.stream(detected)
                                .map(i -> Math.min(required[i], given.count(i)))
                                .toArray(),
                        seed,
                        budget)
                .run(vectors);
    }

    private Result run(List<Cube> start) {
        ConditionalIndependence independence = new ConditionalIndependence(gates, faults, start, seed, budget);
        List<Cube> pool = new ArrayList<>(start);
        List<Round> rounds = new ArrayList<>();
        List<Cube> best = start;
        int fewest = Integer.MAX_VALUE;
        for (int steady = 0; !budget.isExhausted(); ) {
            boolean last = steady == STEADY_ROUNDS;
            Solved<Cube> primal = primal(pool, best, last ? LAST_PRIMAL_WORK : PRIMAL_WORK);
            Solved<Fault> dual = dual(pool, independence.largestSet(), primal.members.size());
            rounds.add(new Round(pool.size(), dual.members.size(), dual.proven, primal.members.size(), primal.proven));
            steady = dual.members.size() < fewest || primal.members.size() < best.size() ? 0 : steady + 1;
            fewest = Math.min(fewest, dual.members.size());
            best = primal.members;
            if (last) {
                break;
            }
            List<Cube> fresh = testsFor(dual.members, best, rounds.size());
            independence.add(fresh);
            pool.addAll(fresh);
        }
        return new Result(best, rounds);
    }

    private Solved<Fault> dual(List<Cube> pool, List<Fault> known, int primal) {
        if (known.size() == primal) {
            return new Solved<>(known, !budget.isInterrupted());
        }
        int[] once = faults.stream().mapToInt(fault -> 1).toArray();
        DetectionNeeds needs = new DetectionNeeds(
                new FaultSimulation(circuit, faults, budget.threads()), pool, once, Needs.ENTRIES, budget);
        List<Row> rows = needs.firstRows(budget);
        SetPacking packing =
                new SetPacking(new SetCover(pool.size(), rows), known.size(), budget.withWorkLimit(DUAL_WORK));
        boolean proven = packing.run() && rows.size() == faults.size();
        List<Fault> found = packing.rows().stream()
                .mapToObj(row -> faults.get(needs.faultsOfRows()[row]))
                .toList();
        return new Solved<>(found.isEmpty() ? known : found, proven);
    }

    private Solved<Cube> primal(List<Cube> pool, List<Cube> best, long work) {
        Subset subset = new Minimizer(circuit, faults)
                .requiring(required)
                .minimize(pool, Method.EXACT, seed, budget.withWorkLimit(work));
        List<Cube> chosen = subset.kept().size() <= best.size() ? subset.of(pool) : best;
        return new Solved<>(chosen, chosen.size() == subset.poolBound());
    }

    /** Several tests for each fault. Their free bits go to the faults that hold the best set at its size. */
    private List<Cube> testsFor(List<Fault> independent, List<Cube> best, int round) {
        int most = Arrays.stream(required).max().orElse(1);
        Detections kept =
                new Detections(new FaultSimulation(circuit, faults, budget.threads()), best, most + 2, budget);
        int[] scarce = IntStream.range(0, faults.size())
                .filter(fault -> kept.count(fault) <= required[fault] + 1
                        && faults.get(fault).isSingle())
                .map(fault -> faults.get(fault).member(0))
                .toArray();
        return generators
                .map(
                        TESTS_PER_FAULT,
                        budget,
                        (generator, pass, own) -> oneTestEach(
                                generator,
                                independent,
                                scarce,
                                Seeds.stream(seed, (long) round * TESTS_PER_FAULT + pass),
                                own))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Cube> oneTestEach(
            TestGenerator generator, List<Fault> independent, int[] scarce, SplittableRandom random, Budget budget) {
        int[] order = scarce.clone();
        Seeds.shuffle(order, random);
        Deque<Integer> waiting = new ArrayDeque<>(Arrays.stream(order).boxed().toList());
        CubeSearch search = generator.search();
        List<Cube> tests = new ArrayList<>();
        for (Fault fault : independent) {
            if (generator.decideVaried(fault, random.nextLong(), budget) instanceof Verdict.Detected) {
                long stepsBefore = search.steps();
                addPartners(search, fault, independent, random);
                for (int left = waiting.size(), failures = 0; left > 0 && failures < FAILURES_PER_TEST; left--) {
                    int other = waiting.removeFirst();
                    if (search.search(other, CONFLICTS_PER_FAULT) == Outcome.SATISFIABLE) {
                        search.commit();
                    } else {
                        waiting.addLast(other);
                        failures++;
                    }
                }
                tests.add(search.cube().filled(random));
                budget.spend(Work.ofSteps(search.steps() - stepsBefore));
            }
        }
        return tests;
    }

    /** Only a test for two of the independent faults can lower the dual's optimum. */
    private static void addPartners(CubeSearch search, Fault fault, List<Fault> independent, SplittableRandom random) {
        int first = random.nextInt(independent.size());
        for (int i = 0; i < Math.min(independent.size(), FAILURES_PER_TEST); i++) {
            Fault other = independent.get((first + i) % independent.size());
            if (other.isSingle()
                    && !other.equals(fault)
                    && search.search(other.member(0), CONFLICTS_PER_PARTNER) == Outcome.SATISFIABLE) {
                search.commit();
            }
        }
    }
}
