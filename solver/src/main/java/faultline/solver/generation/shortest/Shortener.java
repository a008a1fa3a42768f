package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Works on one goal after another, with scratch state for one thread. */
final class Shortener {

    private final Circuit circuit;
    private final TestGenerator generator;
    private final Simulator simulator;

    private final Engine engine;

    Shortener(Gates gates, Engine engine) {
        this.engine = engine;
        circuit = gates.circuit();
        generator = new TestGenerator(gates);
        simulator = new Simulator(circuit);
    }

    /** Any cube that meets the goal, or the proof that there is none. */
    Verdict decide(Goal goal, Budget budget) {
        Optional<Fault> fault = goal.onlyFault();
        if (fault.isPresent()) {
            return generator.decide(fault.get(), budget);
        }
        // A goal names nodes of this circuit, so its origin has nothing to say.
        Verdict verdict = Verdict.of(
                circuit,
                Fault.NONE,
                (view, none) -> view.equals(circuit) || circuit.origin().isEmpty()
                        ? solve(view, goal, budget)
                        : Witness.IMPOSSIBLE);
        return verdict instanceof Verdict.Detected test ? new Verdict.Detected(confirmed(goal, test.cube())) : verdict;
    }

    private static Witness solve(Circuit circuit, Goal goal, Budget budget) {
        Miter miter = new Miter(circuit);
        goal.pairs().forEach(pair -> miter.formula().addClause(miter.separating(pair.a(), pair.b())));
        goal.values().forEach(value -> miter.formula().addClause(miter.holds(value)));
        return budget.isExhausted() ? Witness.UNDECIDED : miter.searchAndPay(new int[0], budget);
    }

    /** Whether it is proven that every filling of the cube meets the goal. */
    static boolean meets(Circuit circuit, Goal goal, Cube cube, Budget budget) {
        Condition condition = Conditions.of(circuit, goal);
        StepMeter meter = new StepMeter(budget);
        CubeProver prover = new CubeProver(condition, new TernaryCubes(condition, meter), meter);
        return prover.check(condition.narrow(cube), Work.toConflicts(budget.workLeft())) instanceof CubeProver.Valid;
    }

    /** Spends about this many steps on a valid cube. {@code hints} are cubes of other goals, which may be of use. */
    Shortest shorten(Goal goal, Cube valid, List<Cube> hints, long steps, SplittableRandom random, Budget budget) {
        Condition condition = Conditions.of(circuit, goal);
        StepMeter meter = new StepMeter(budget);
        meter.count(50L * condition.size());
        Incumbent incumbent = new Incumbent(condition, condition.narrow(valid), meter, random);
        incumbent.offerLikely(incumbent.cube());
        LocalSearch search = new LocalSearch(incumbent);
        hints.forEach(hint -> search.tryNear(condition.narrow(hint)));
        meter.allow(steps / 4);
        goal.onlyFault().filter(Fault::isSingle).ifPresent(fault -> tryOtherPaths(fault, incumbent, search));
        meter.allow(steps / 2);
        search.walk();
        meter.allow(steps / 2);
        boolean proven = engine == Engine.CP ? ChocoSearch.prove(incumbent) : new HittingSearch(incumbent).prove();
        if (!proven && engine == Engine.SAT) {
            meter.allow(steps / 4);
            new DualRail(incumbent).propose();
        }
        budget.spend(Work.ofSteps(meter.steps()));
        Cube cube = confirmed(goal, condition.widen(incumbent.cube(), circuit.inputCount()));
        return proven ? new Shortest.Proven(cube) : new Shortest.BestFound(cube);
    }

    private void tryOtherPaths(Fault fault, Incumbent incumbent, LocalSearch search) {
        CubeSearch structural = generator.search();
        for (int start = 0; start < ShorteningTuning.STRUCTURAL_STARTS && !incumbent.meter.isOver(); start++) {
            structural.clear();
            structural.vary(incumbent.random.nextLong());
            long before = structural.steps();
            Outcome outcome = structural.search(fault.member(0), ShorteningTuning.STRUCTURAL_CONFLICTS);
            incumbent.meter.count(ShorteningTuning.STEPS_PER_IMPLICATION * (structural.steps() - before));
            if (outcome == Outcome.SATISFIABLE) {
                structural.commit();
                search.tryNear(incumbent.condition.narrow(structural.cube()));
            }
        }
    }

    private Cube confirmed(Goal goal, Cube cube) {
        simulator.load(Block.fillings(cube, new SplittableRandom(cube.hashCode())));
        if (simulator.allowedLanes() != -1L
                || goal.pairs().stream().anyMatch(pair -> simulator.distinguishing(pair.a(), pair.b()) != -1L)
                || goal.values().stream().anyMatch(v -> simulator.value(v.node()) != (v.value() ? -1L : 0))) {
            throw new IllegalStateException("simulation refutes the cube found for " + goal);
        }
        return cube;
    }
}
