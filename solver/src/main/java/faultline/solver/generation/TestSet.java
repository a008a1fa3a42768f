package faultline.solver.generation;

import faultline.solver.circuit.Cube;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Full vectors, and how each fault of a list stands with them. */
public record TestSet(List<Cube> vectors, List<FaultStatus> statuses) {
    public static final TestSet EMPTY = new TestSet(List.of(), List.of());

    public int count(FaultStatus status) {
        return Collections.frequency(statuses, status);
    }

    /** The indices of the faults with this status. */
    public int[] faultsThatAre(FaultStatus status) {
        return IntStream.range(0, statuses.size())
                .filter(i -> statuses.get(i) == status)
                .toArray();
    }
}
