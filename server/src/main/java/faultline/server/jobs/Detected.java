package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.Strobes;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.DetectingTests;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Some faults, split by whether tests detect them. If it is not complete, some of the missed ones may be detected. */
public record Detected(List<Fault> faults, List<Fault> missed, boolean isComplete) {
    public static Detected by(Design design, List<Fault> candidates, List<Cube> tests, Budget budget) {
        RequiredDetections once = RequiredDetections.each(design, candidates, 1);
        Detections detections = once.count(tests, budget);
        return new Detected(
                once.only(fault -> detections.first(fault) >= 0).faults(),
                once.unmetBy(detections).faults(),
                detections.isComplete());
    }

    /** Every test that detects each of a few faults. */
    public static DetectingTests testsOf(Design design, List<Fault> faults, List<Cube> tests, Budget budget) {
        return new DetectingTests(design.circuit().lenient(), tests, faults, budget);
    }

    /** For each of a few faults, the given tests that show it at a strobe. If it is not complete, there may be more. */
    public record Tests(List<List<GivenTest>> byFault, boolean isComplete) {}

    public static Tests strobedTestsOf(Design design, List<Fault> faults, List<GivenTest> tests, Budget budget) {
        DetectingTests anywhere = testsOf(design, faults, GivenTest.vectors(tests), budget);
        List<BitSet> off = Strobes.turnedOff(design, tests);
        List<List<GivenTest>> byFault = new ArrayList<>();
        for (int fault = 0; fault < faults.size(); fault++) {
            RequiredDetections one = RequiredDetections.each(design, List.of(faults.get(fault)), 1);
            byFault.add(anywhere.of(fault)
                    .filter(test -> off.isEmpty()
                            || off.get(test).isEmpty()
                            || (!budget.isInterrupted()
                                    && one.countStrobed(List.of(tests.get(test)), budget)
                                                    .first(0)
                                            >= 0))
                    .mapToObj(tests::get)
                    .toList());
        }
        return new Tests(byFault, anywhere.isComplete() && (off.isEmpty() || !budget.isInterrupted()));
    }
}
