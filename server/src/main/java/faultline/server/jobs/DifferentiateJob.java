package faultline.server.jobs;

import com.google.common.collect.Lists;
import faultline.server.design.BitLayout;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Cube;
import faultline.solver.cp.CpQuestions;
import faultline.solver.diagnosis.Differentiator;
import faultline.solver.fault.Fault;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.generation.shortest.ShortestCubes;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;

/** Finds an allowed vector that tells two faults apart, or proves that none does. */
public record DifferentiateJob(Design design, Fault first, Fault second, Engine engine) {
    /** Whether the faults differ. */
    public sealed interface Result {}

    /** The responses are those of a part with each fault, and {@code differing} the outputs that are known to differ. */
    public record Different(String vector, boolean optimal, List<String> responses, List<String> differing)
            implements Result {}

    /** Proven, unless a limit came first. */
    public record NotDifferent(boolean proven) implements Result {}

    public Result run(Aim aim, long seed, Budget budget) {
        Shortest found = find(budget);
        if (!(found instanceof Shortest.BestFound full)) {
            return new NotDifferent(!found.verdict().equals(Verdict.UNDECIDED));
        }
        Shortest best = aim == Aim.ANY ? full : shorten(full.cube(), aim, seed, budget);
        Cube cube = BestTests.cubeOf(best).orElse(full.cube());
        Cube a = new SimulateJob(design, first).response(cube, budget);
        Cube b = new SimulateJob(design, second).response(cube, budget);
        return new Different(
                design.vectors().text(cube),
                best instanceof Shortest.Proven,
                List.of(design.responses().text(a), design.responses().text(b)),
                Lists.transform(design.responses().mismatches(a, b), BitLayout.Mismatch::port));
    }

    /** A full vector. If there is none, the verdict is redundant. */
    public Shortest find(Budget budget) {
        Witness witness = engine == Engine.CP
                ? CpQuestions.separate(design.circuit(), first, second, budget)
                : new Differentiator(design.circuit()).separate(first, second, budget);
        return witness instanceof Witness.Found found
                ? new Shortest.BestFound(found.cube().filled(false))
                : new Shortest.Missing(witness instanceof Witness.Impossible ? Verdict.REDUNDANT : Verdict.UNDECIDED);
    }

    public Shortest shorten(Cube found, Aim aim, long seed, Budget budget) {
        return new ShortestCubes(design.circuit(), engine)
                .shortenAll(
                        List.of(Goal.separating(first, second)),
                        List.of(new Verdict.Detected(found)),
                        aim,
                        seed,
                        budget)
                .get(0);
    }

    /** The first test that does it, with its X bits as 0. */
    public Optional<GivenTest> firstAmong(List<GivenTest> tests, Budget budget) {
        Simulator simulator = new Simulator(design.circuit().lenient());
        for (List<GivenTest> block : Lists.partition(tests, Block.LANES)) {
            if (budget.isInterrupted()) {
                break;
            }
            simulator.load(Block.of(
                    block.stream().map(test -> test.vector().filled(false)).toList()));
            long lanes = simulator.distinguishing(first, second);
            if (lanes != 0) {
                return Optional.of(block.get(Long.numberOfTrailingZeros(lanes)));
            }
        }
        return Optional.empty();
    }
}
