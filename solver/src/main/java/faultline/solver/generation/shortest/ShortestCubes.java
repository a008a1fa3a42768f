package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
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

    public ShortestCubes(Circuit circuit) {
        gates = new Gates(circuit);
    }

    /** With the effort of {@link Aim#MINIMUM}. */
    public Shortest find(Goal goal, Budget budget) {
        return findAll(List.of(goal), Aim.MINIMUM, DEFAULT_SEED, budget).get(0);
    }

    /** The same from a given cube. If that meets the goal, the answer is no longer, though it may specify other bits. */
    public Shortest find(Goal goal, Cube start, Budget budget) {
        Workers<Shortener> workers = new Workers<>(1, () -> new Shortener(gates));
        Shortest first = workers.first().meets(goal, start, budget)
                ? new Shortest.BestFound(start)
                : Shortest.unproven(workers.first().decide(goal, budget));
        return new Rounds(gates.circuit(), List.of(goal), List.of(first), workers, DEFAULT_SEED, budget)
                .run(Aim.MINIMUM)
                .get(0);
    }

    /** Every goal is decided before any cube is shortened. */
    public List<Shortest> findAll(List<Goal> goals, Aim aim, long seed, Budget budget) {
        Workers<Shortener> workers = new Workers<>(budget.threads(), () -> new Shortener(gates));
        List<Shortest> first = workers.map(goals.size(), (worker, i) -> {
            budget.report("Finding tests", (double) i / goals.size());
            return Shortest.unproven(worker.decide(goals.get(i), budget));
        });
        return aim == Aim.ANY ? first : new Rounds(gates.circuit(), goals, first, workers, seed, budget).run(aim);
    }
}
