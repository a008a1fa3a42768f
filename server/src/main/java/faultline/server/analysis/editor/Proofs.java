package faultline.server.analysis.editor;

import faultline.server.analysis.design.Design;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.FaultList;
import faultline.solver.generation.FaultStatus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What has been proven about the faults of one circuit, whatever its tests are. It only grows. */
final class Proofs {
    private final Circuit circuit;
    private final FaultList faultList;
    private final List<Fault> faults;
    private final int[] indexOfRepresentative;
    private final FaultStatus[] statuses;

    Proofs(Design design) {
        circuit = design.circuit();
        faultList = design.faultList();
        faults = faultList.collapsed();
        indexOfRepresentative = new int[2 * (circuit.nodeCount() + circuit.pinCount())];
        Arrays.fill(indexOfRepresentative, -1);
        for (int index = 0; index < faults.size(); index++) {
            indexOfRepresentative[faults.get(index).member(0)] = index;
        }
        statuses = new FaultStatus[faults.size()];
        Arrays.fill(statuses, FaultStatus.UNDECIDED);
    }

    /** The collapsed faults. */
    List<Fault> faults() {
        return faults;
    }

    /** The index of a single fault's class, or -1 for a fault on a clock, which the list leaves out. */
    int indexOf(Fault single) {
        return indexOfRepresentative[faultList.representative(single.member(0))];
    }

    /** How each fault stands with no test at all. */
    synchronized FaultStatus[] statuses() {
        return statuses.clone();
    }

    synchronized FaultStatus status(Fault fault) {
        int index = fault.isSingle() ? indexOf(fault) : -1;
        return index < 0 ? FaultStatus.UNDECIDED : statuses[index];
    }

    synchronized void record(int index, FaultStatus status) {
        if (status != FaultStatus.UNDECIDED) {
            statuses[index] = status == FaultStatus.DETECTED ? FaultStatus.UNDETECTED : status;
        }
    }

    /** Whether the other circuit has the same gates, numbered alike, under the same constraints and masks. */
    boolean areAbout(Circuit other) {
        return circuit.nodeCount() == other.nodeCount()
                && circuit.pinCount() == other.pinCount()
                && circuit.inputCount() == other.inputCount()
                && circuit.outputCount() == other.outputCount()
                && circuit.constraints().equals(other.constraints())
                && circuit.maskedBits().equals(other.maskedBits())
                && IntStream.range(0, circuit.outputCount())
                        .allMatch(bit -> circuit.outputNode(bit) == other.outputNode(bit))
                && IntStream.range(0, circuit.pinCount())
                        .allMatch(pin -> circuit.pinSource(pin) == other.pinSource(pin))
                && IntStream.range(circuit.inputCount(), circuit.nodeCount())
                        .allMatch(gate -> circuit.logic(gate) == other.logic(gate)
                                && circuit.pinEnd(gate) == other.pinEnd(gate)
                                && circuit.isInternal(gate) == other.isInternal(gate));
    }
}
