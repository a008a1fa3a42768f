package faultline.solver.fault;

import faultline.solver.circuit.Circuit;
import faultline.solver.primitives.LazyList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/** One fault of each class, kept as numbers: as objects, each edit of a large circuit would leave a million to collect. */
public final class CollapsedFaults extends AbstractList<Fault> implements RandomAccess {
    private final int[] representatives;
    private final int[] classOfFault;

    public CollapsedFaults(Circuit circuit) {
        this(circuit, new FaultList(circuit));
    }

    public CollapsedFaults(Circuit circuit, FaultList list) {
        representatives = list.representatives();
        classOfFault = new int[2 * (circuit.nodeCount() + circuit.pinCount())];
        Arrays.fill(classOfFault, -1);
        for (int index = 0; index < representatives.length; index++) {
            classOfFault[representatives[index]] = index;
        }
        Arrays.setAll(classOfFault, stuckAt -> classOfFault[list.representative(stuckAt)]);
    }

    /** Those at the given indexes, again without an object for each. */
    public List<Fault> at(int[] indexes) {
        return new LazyList<>(indexes.length, i -> get(indexes[i]));
    }

    /** The index of a single fault's class, or -1. */
    public int classOf(Fault single) {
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
