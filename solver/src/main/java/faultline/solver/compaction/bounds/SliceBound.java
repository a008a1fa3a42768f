package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Slice;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Seeks the bound in a {@link Slice} around the hardest faults. Independent faults share logic, so in a large circuit a
 * search of the whole spends its work on pairs that lie far apart. A fault keeps all its tests in the slice, so two that
 * share none there share none at all.
 */
public final class SliceBound implements BoundProver {
    private final Slice slice;
    private final Map<Fault, Fault> outside = new HashMap<>();
    private final BoundSearch search;

    private SliceBound(Slice slice, List<Fault> testable, long seed) {
        this.slice = slice;
        testable.stream().filter(slice::holds).forEach(fault -> outside.put(slice.inside(fault), fault));
        search = new BoundSearch(
                new Gates(slice.circuit()), outside.keySet().stream().sorted().toList(), seed);
    }

    /** Every fault must have a test. Empty if not even the first one's slice fits into {@code mostNodes}. */
    public static Optional<BoundProver> on(Circuit circuit, List<Fault> hardestFirst, int mostNodes, long seed) {
        Optional<Slice> widest = Optional.empty();
        for (int count = 1; count <= Math.min(mostNodes, hardestFirst.size()); count *= 2) {
            Optional<Slice> slice = Slice.around(circuit, hardestFirst.subList(0, count), mostNodes);
            if (slice.isEmpty()) {
                break;
            }
            widest = slice;
        }
        return widest.map(slice -> new SliceBound(slice, hardestFirst, seed));
    }

    @Override
    public LowerBound bound() {
        LowerBound inside = search.bound();
        return new LowerBound(
                inside.vectors(),
                inside.certificate().stream().map(outside::get).sorted().toList());
    }

    @Override
    public LowerBound improve(List<Cube> testSet, Budget budget) {
        search.improve(testSet.stream().map(slice::inside).toList(), budget);
        return bound();
    }
}
