package faultline.server.analysis.editor;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.FaultList;
import faultline.solver.primitives.IntList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntConsumer;

/** One fault of each class, kept as numbers: as objects, each edit of a large circuit would leave a million to collect. */
final class CollapsedFaults extends AbstractList<Fault> implements RandomAccess {
    private final int[] representatives;
    private final int[] classOfFault;

    CollapsedFaults(Circuit circuit) {
        FaultList list = new FaultList(circuit);
        IntList found = new IntList();
        classOfFault = new int[2 * (circuit.nodeCount() + circuit.pinCount())];
        Arrays.fill(classOfFault, -1);
        IntConsumer addBothValues = line -> {
            for (int stuckAt = 2 * line; stuckAt <= 2 * line + 1; stuckAt++) {
                if (list.representative(stuckAt) == stuckAt) {
                    classOfFault[stuckAt] = found.size();
                    found.add(stuckAt);
                }
            }
        };
        for (int node = 0; node < circuit.nodeCount(); node++) {
            FaultList.forEachLine(circuit, node, addBothValues);
        }
        Arrays.setAll(classOfFault, stuckAt -> classOfFault[list.representative(stuckAt)]);
        representatives = found.toArray();
    }

    /** Those at the given indexes, again without an object for each. */
    List<Fault> at(int[] indexes) {
        return new AbstractList<>() {
            @Override
            public Fault get(int index) {
                return CollapsedFaults.this.get(indexes[index]);
            }

            @Override
            public int size() {
                return indexes.length;
            }
        };
    }

    /** The index of a single fault's class, or -1. */
    int classOf(Fault single) {
        return classOfFault[single.member(0)];
    }

    @Override
    public Fault get(int index) {
        return Fault.of(representatives[index]);
    }

    @Override
    public int size() {
        return representatives.length;
    }
}
