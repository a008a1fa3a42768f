package faultline.server.editor.snapshot;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Detections;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;

/** Some faults, split by whether tests detect them. If it is not complete, some of the missed ones may be detected. */
public record Detected(List<Fault> faults, List<Fault> missed, boolean isComplete) {
    public static Detected by(Circuit circuit, List<Fault> candidates, List<Cube> tests, Budget budget) {
        Detections detections =
                new Detections(new FaultSimulation(circuit, candidates, budget.threads()), tests, 1, budget);
        List<Fault> detected = new ArrayList<>();
        List<Fault> missed = new ArrayList<>();
        for (int index = 0; index < candidates.size(); index++) {
            (detections.first(index) >= 0 ? detected : missed).add(candidates.get(index));
        }
        return new Detected(detected, missed, detections.isComplete());
    }
}
