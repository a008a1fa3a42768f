package faultline.server.jobs;

import com.google.common.collect.Streams;
import faultline.server.design.Design;
import faultline.solver.cp.CpQuestions;
import faultline.solver.fault.Fault;
import faultline.solver.generation.EachFault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.generation.shortest.ShortestCubes;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a test cube for each fault, or proves that it has none. */
public record TestJob(Design design, Engine engine, Aim aim, long seed) {
    /** The cube is there if the fault is detected. It is optimal if no cube specifies fewer bits. */
    public record Answer(
            String fault, FaultStatus status, @Nullable String cube, boolean optimal) {}

    public List<Answer> run(List<Fault> faults, Budget budget) {
        List<Goal> goals = faults.stream().map(Goal::detecting).toList();
        List<Verdict> verdicts = decide(faults, budget);
        List<Shortest> found =
                new ShortestCubes(design.circuit(), engine).shortenAll(goals, verdicts, aim, seed, budget);
        return Streams.zip(
                        faults.stream(),
                        found.stream(),
                        (fault, best) -> new Answer(
                                design.name(fault),
                                FaultStatus.of(best.verdict()),
                                BestTests.cubeOf(best)
                                        .map(design.vectors()::text)
                                        .orElse(null),
                                best instanceof Shortest.Proven))
                .toList();
    }

    private List<Verdict> decide(List<Fault> faults, Budget budget) {
        if (engine == Engine.SAT) {
            return EachFault.decide(new Gates(design.circuit()), faults, budget);
        }
        return new Workers<>(budget.threads(), design::circuit).map(faults.size(), budget, (circuit, i, own) -> {
            budget.reportCount("Finding tests", i, faults.size(), "faults decided");
            return CpQuestions.decide(circuit, faults.get(i), own);
        });
    }
}
