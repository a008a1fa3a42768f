package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import java.util.List;

/** The faults that a diagnosis may name. */
public enum SuspectSites {
    /**
     * One fault of each collapsed class. That loses no smallest set. Members of a class differ only when another fault
     * lies on the one path between them, and then it hides the member before it, which a smallest set does not hold.
     */
    ALL,
    /** Both faults of every stem, and none of a branch. */
    STEMS;

    public List<Fault> of(Circuit circuit) {
        FaultList list = new FaultList(circuit);
        return this == ALL
                ? list.collapsed()
                : list.all().stream()
                        .filter(fault -> circuit.isStem(fault.line()))
                        .toList();
    }
}
