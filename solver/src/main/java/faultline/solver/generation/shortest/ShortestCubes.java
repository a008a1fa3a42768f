package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.EachFault;
import faultline.solver.generation.Verdict;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.List;

/**
 * Finds cubes that meet goals under every filling, with as few specified bits as possible. Whenever the budget ends, the
 * answer is the best valid cube so far. Immutable, so one instance can serve a circuit on any thread.
 */
public final class ShortestCubes {
    private static final long DEFAULT_SEED = 1;

    private final Gates gates;
    private final Engine engine;

    public ShortestCubes(Circuit circuit) {
        this(circuit, Engine.SAT);
    }

    public ShortestCubes(Circuit circuit, Engine engine) {
        gates = new Gates(circuit);
        this.engine = engine;
    }

    /** With the effort of {@link Aim#MINIMUM}. */
    public Shortest find(Goal goal, Budget budget) {
        return findAll(List.of(goal), Aim.MINIMUM, DEFAULT_SEED, budget).get(0);
    }

    /** The same from a given cube. If that meets the goal, the answer is no longer, though it may specify other bits. */
    public Shortest find(Goal goal, Cube start, Budget budget) {
        return Shortener.meets(gates.circuit(), goal, start, budget)
                ? shortenAll(List.of(goal), List.of(new Verdict.Detected(start)), Aim.MINIMUM, DEFAULT_SEED, budget)
                        .get(0)
                : find(goal, budget);
    }

    /** Every goal is decided before any cube is shortened. */
    public List<Shortest> findAll(List<Goal> goals, Aim aim, long seed, Budget budget) {
        Workers<Shortener> workers = workers(budget);
        List<Fault> faults =
                goals.stream().flatMap(goal -> goal.onlyFault().stream()).toList();
        List<Verdict> verdicts = faults.size() == goals.size()
                ? EachFault.decide(gates, faults, budget)
                : workers.map(goals.size(), budget, (worker, i, own) -> worker.decide(goals.get(i), own));
        return new ShorteningRounds(gates.circuit(), goals, verdicts, workers, seed, budget).run(aim);
    }

    /** For goals that are decided already, each by the verdict at its index. */
    public List<Shortest> shortenAll(List<Goal> goals, List<Verdict> verdicts, Aim aim, long seed, Budget budget) {
        return new ShorteningRounds(gates.circuit(), goals, verdicts, workers(budget), seed, budget).run(aim);
    }

    private Workers<Shortener> workers(Budget budget) {
        return new Workers<>(budget.threads(), () -> new Shortener(gates, engine));
    }
}
