package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.generation.shortest.ShortestCubes;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The best test known for each fault that the user has asked about. Asking again goes on from there. */
public final class BestTests {
    private final FaultProofs proofs;
    private final ShortestCubes cubes;
    private final Map<Fault, Shortest> known = new ConcurrentHashMap<>();

    public BestTests(Design design, FaultProofs proofs) {
        this.proofs = proofs;
        cubes = new ShortestCubes(design.circuit());
    }

    public static Optional<Cube> cubeOf(Shortest answer) {
        return answer.verdict() instanceof Verdict.Detected test ? Optional.of(test.cube()) : Optional.empty();
    }

    /** Any test, or the proof that there is none. */
    public Shortest any(Fault fault, Budget budget) {
        return any(List.of(fault), budget).get(0);
    }

    /** The same for several faults, with the search set up only once. */
    public List<Shortest> any(List<Fault> faults, Budget budget) {
        for (Fault fault : faults) {
            FaultStatus proven = proofs.status(fault);
            if (!proven.countsAsTestable()) {
                known.put(
                        fault,
                        new Shortest.Missing(proven == FaultStatus.REDUNDANT ? Verdict.REDUNDANT : Verdict.UNTESTABLE));
            }
        }
        List<Fault> open =
                faults.stream().filter(fault -> !known.containsKey(fault)).toList();
        if (!open.isEmpty() && !budget.isInterrupted()) {
            List<Shortest> found =
                    cubes.findAll(open.stream().map(Goal::detecting).toList(), Aim.ANY, 1, budget);
            for (int i = 0; i < open.size(); i++) {
                remember(open.get(i), found.get(i));
            }
        }
        return faults.stream()
                .map(fault -> known.getOrDefault(fault, new Shortest.Missing(Verdict.UNDECIDED)))
                .toList();
    }

    /** The shortest test that the budget allows. */
    public Shortest shortest(Fault fault, Budget budget) {
        Shortest best = any(fault, budget);
        return best instanceof Shortest.BestFound start && !budget.isInterrupted()
                ? remember(fault, cubes.find(Goal.detecting(fault), start.cube(), budget))
                : best;
    }

    private Shortest remember(Fault fault, Shortest found) {
        if (found.verdict() instanceof Verdict.Undecided) {
            return known.getOrDefault(fault, found);
        }
        return known.merge(
                fault,
                found,
                (old, fresh) -> fresh instanceof Shortest.Proven || length(fresh) < length(old) ? fresh : old);
    }

    private static int length(Shortest answer) {
        return cubeOf(answer).map(Cube::specifiedCount).orElse(0);
    }
}
