package faultline.server.jobs;

import com.google.common.base.Suppliers;
import faultline.server.design.Design;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.CollapsedFaults;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What has been proven about the faults of one circuit, whatever its tests are. It only grows. */
public final class FaultProofs {
    private final Circuit circuit;

    /** A hover needs no list of all faults, so that waits until one is asked for. */
    private final Supplier<CollapsedFaults> classes;

    /** By the index of a fault's class. An array is replaced and never changed, and the first is empty. */
    private volatile FaultStatus[] proven = {};

    public FaultProofs(Design design) {
        circuit = design.circuit();
        classes = Suppliers.memoize(design::indexedFaults);
    }

    /** The collapsed faults. */
    public List<Fault> faults() {
        return classes.get();
    }

    /** The index of a single fault's class, or -1 for a fault on a clock, which the list leaves out. */
    int indexOf(Fault single) {
        return classes.get().classOf(single);
    }

    /** How each fault stands with no test at all. */
    FaultStatus[] statuses() {
        return proven.length > 0
                ? proven.clone()
                : Collections.nCopies(faults().size(), FaultStatus.UNDECIDED).toArray(FaultStatus[]::new);
    }

    FaultStatus status(Fault fault) {
        int index = proven.length > 0 && fault.isSingle() ? indexOf(fault) : -1;
        return index < 0 ? FaultStatus.UNDECIDED : proven[index];
    }

    /** Works on the undecided faults that these detections miss. Returns false if there was none. */
    boolean decideMissed(Detections detections, Budget budget) {
        FaultStatus[] known = statuses();
        int[] open = IntStream.range(0, known.length)
                .filter(index -> known[index] == FaultStatus.UNDECIDED && detections.first(index) < 0)
                .toArray();
        if (open.length > 0) {
            record(
                    open,
                    TestSetGenerator.decideAll(circuit, classes.get().at(open), 1, budget)
                            .statuses());
        }
        return open.length > 0;
    }

    private synchronized void record(int[] indexes, List<FaultStatus> found) {
        FaultStatus[] all = statuses();
        for (int i = 0; i < indexes.length; i++) {
            if (found.get(i) != FaultStatus.UNDECIDED) {
                all[indexes[i]] = found.get(i) == FaultStatus.DETECTED ? FaultStatus.UNDETECTED : found.get(i);
            }
        }
        proven = all;
    }

    /** Whether the design has the same gates, numbered alike, under the same constraints and masks. */
    public boolean areAbout(Design design) {
        Circuit other = design.circuit();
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
                && IntStream.range(0, circuit.nodeCount()).allMatch(node -> circuit.guard(node) == other.guard(node))
                && IntStream.range(circuit.inputCount(), circuit.nodeCount())
                        .allMatch(gate -> circuit.logic(gate) == other.logic(gate)
                                && circuit.pinEnd(gate) == other.pinEnd(gate)
                                && circuit.isInternal(gate) == other.isInternal(gate));
    }
}
