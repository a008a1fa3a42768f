package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.DetectingTests;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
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
}
