package faultline.server.jobs;

import com.google.common.collect.Lists;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Cube;
import faultline.solver.grading.CubeJudge;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the given tests that break a constraint, or expect a response which the good circuit does not give. */
public final class TestProblems {
    /** The code of a problem with a test's response. */
    public static final String WRONG_RESPONSE = "wrong-response";
    /** The code of a test that breaks a constraint. */
    public static final String FORBIDDEN = "forbidden-vector";

    private static final int BITS_SHOWN = 6;

    private final Design design;
    private final Detector detector;
    private final List<Problem> problems = new ArrayList<>();
    private int undecided;

    public TestProblems(Design design, List<GivenTest> tests, Budget budget) {
        this.design = design;
        detector = new Detector(design.compared().lenient());
        for (List<GivenTest> block : Lists.partition(tests, Block.LANES)) {
            long plainlyRight = plainlyRight(block);
            for (int lane = 0; lane < block.size(); lane++) {
                if ((plainlyRight >>> lane & 1) == 0) {
                    judge(block.get(lane), budget);
                }
            }
        }
    }

    public List<Problem> problems() {
        return problems;
    }

    /** Those of the tests that a good part passes. One that it fails is of no use on a tester, whatever it would detect. */
    public static List<GivenTest> passing(Design design, List<GivenTest> tests, Budget budget) {
        Set<Span> failing = new TestProblems(design, tests, budget)
                .problems.stream().map(Problem::span).collect(Collectors.toSet());
        return tests.stream().filter(test -> !failing.contains(test.span())).toList();
    }

    public int count(String code) {
        return (int)
                problems.stream().filter(problem -> problem.code().equals(code)).count();
    }

    /** How many questions about cubes the budget left open. */
    public int undecided() {
        return undecided;
    }

    /** The lanes whose tests are full vectors with nothing wrong, which is nearly all of a pattern file. */
    private long plainlyRight(List<GivenTest> block) {
        if (design.circuit().constraints().isEmpty() && block.stream().allMatch(test -> test.response() == null)) {
            return -1L;
        }
        detector.load(Block.of(GivenTest.vectors(block)));
        Simulator simulator = detector.simulator();
        long lanes = 0;
        for (int lane = 0; lane < block.size(); lane++) {
            GivenTest test = block.get(lane);
            boolean right = test.response() == null || !test.response().conflictsWith(simulator.response(lane));
            lanes |= right && test.vector().isFull() ? 1L << lane : 0;
        }
        return lanes & simulator.allowedLanes();
    }

    private void judge(GivenTest test, Budget budget) {
        CubeJudge judge = new CubeJudge(detector, test.vector(), budget);
        Witness forbidden = judge.forbiddenFilling();
        Cube expected = test.response();
        Witness wrong = expected == null ? Witness.IMPOSSIBLE : judge.fillingThatContradicts(expected);
        undecided += forbidden instanceof Witness.Undecided || wrong instanceof Witness.Undecided ? 1 : 0;
        if (forbidden instanceof Witness.Found filling) {
            problems.add(Problem.error(test.span(), FORBIDDEN, forbidden(design, test, filling.cube())));
        }
        if (expected != null && wrong instanceof Witness.Found filling) {
            problems.add(
                    Problem.error(test.span(), WRONG_RESPONSE, wrongResponse(design, test, filling.cube(), expected)));
        }
    }

    /** The message for a test with a filling that breaks a constraint. */
    public static String forbidden(Design design, GivenTest test, Cube filling) {
        return subject(design, test, filling) + " breaks "
                + Constraints.brokenBy(design, filling).orElseThrow() + ", so it detects nothing";
    }

    /** The message for a test with a filling that contradicts its response. */
    public static String wrongResponse(Design design, GivenTest test, Cube filling, Cube expected) {
        Cube actual = new SimulateJob(design).response(filling, Budget.unlimited());
        return "under " + subject(design, test, filling) + " the circuit gives "
                + Phrases.firstOf(design.responses().mismatches(actual, expected), BITS_SHOWN);
    }

    /** How a message names a test, with the filling if it is a cube. */
    public static String subject(Design design, GivenTest test, Cube filling) {
        return "test " + test.name()
                + (test.vector().isFull()
                        ? ""
                        : ", filled as " + design.vectors().text(filling) + ",");
    }
}
