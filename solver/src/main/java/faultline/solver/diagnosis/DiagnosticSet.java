package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;

/**
 * A test set that also tells apart every two of its faults that any vector can.
 *
 * @param detected the faults that the set detects, to which the indices of {@code classes} refer
 */
public record DiagnosticSet(TestSet tests, List<Fault> detected, Classes classes) {
    /** Adds vectors to a test set for these faults. */
    public static DiagnosticSet toppingUp(Circuit circuit, List<Fault> faults, TestSet set, long seed, Budget budget) {
        List<Fault> detected = Arrays.stream(set.faultsThatAre(FaultStatus.DETECTED))
                .mapToObj(faults::get)
                .toList();
        Classes classes = Classes.toppingUp(circuit, detected, set.vectors(), seed, budget);
        return new DiagnosticSet(set.withVectors(classes.vectors()), detected, classes);
    }
}
