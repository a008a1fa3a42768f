package faultline.solver.grading;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** How each fault of a list stands with given tests. */
public record Grade(List<FaultStatus> statuses, Detections detections) {
    /** Simulates the tests, and leaves the faults that they miss undecided. */
    public static Grade simulated(Circuit circuit, List<Fault> faults, List<Cube> tests, int times, Budget budget) {
        return simulated(circuit, faults, tests, List.of(), times, budget);
    }

    /** The same where each test leaves some bits of its response unstrobed. */
    public static Grade simulated(
            Circuit circuit, List<Fault> faults, List<Cube> tests, List<BitSet> unstrobed, int times, Budget budget) {
        Detections detections = new Detections(
                new FaultSimulation(circuit.lenient(), faults, budget.threads()), tests, unstrobed, times, budget);
        List<FaultStatus> statuses = IntStream.range(0, faults.size())
                .mapToObj(fault -> detections.first(fault) >= 0 ? FaultStatus.DETECTED : FaultStatus.UNDECIDED)
                .toList();
        return new Grade(statuses, detections);
    }

    /** Simulates the tests, and decides every fault that they miss. */
    public static Grade proven(Circuit circuit, List<Fault> faults, List<Cube> tests, int times, Budget budget) {
        return proven(circuit, faults, simulated(circuit, faults, tests, times, budget), budget);
    }

    /** Decides every fault that a simulation has missed. */
    public static Grade proven(Circuit circuit, List<Fault> faults, Grade simulated, Budget budget) {
        int[] missed = IntStream.range(0, faults.size())
                .filter(fault -> simulated.detections.first(fault) < 0)
                .toArray();
        TestSet decided = TestSetGenerator.decideAll(
                circuit, Arrays.stream(missed).mapToObj(faults::get).toList(), 1, budget);
        List<FaultStatus> statuses = new ArrayList<>(simulated.statuses);
        for (int i = 0; i < missed.length; i++) {
            FaultStatus status = decided.statuses().get(i);
            statuses.set(missed[i], status == FaultStatus.DETECTED ? FaultStatus.UNDETECTED : status);
        }
        return new Grade(statuses, simulated.detections);
    }

    public int count(FaultStatus status) {
        return Collections.frequency(statuses, status);
    }

    public int testable() {
        return (int) statuses.stream().filter(FaultStatus::countsAsTestable).count();
    }

    /** The percentage of testable faults that are detected; 100 if there are none. */
    public double coverage() {
        return testable() == 0 ? 100 : 100.0 * count(FaultStatus.DETECTED) / testable();
    }
}
