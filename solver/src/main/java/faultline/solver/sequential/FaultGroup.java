package faultline.solver.sequential;

import faultline.solver.fault.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Up to 64 faulty machines, one in each lane. */
final class FaultGroup {
    /** The number of each lane's fault. */
    final int[] faults;

    /** The nodes with a forced pin, in rising order, and then one past every node. */
    final int[] forcedNodes;

    /** For each of those nodes, the lanes that hold its first pin at 1, at 0, its second at 1, and at 0. */
    final long[] forced;

    /** For each, the lanes that force it at all. */
    final long[] forcedLanes;

    long live;
    StateWords state = new StateWords();
    StateWords next = new StateWords();

    FaultGroup(AndGraph graph, List<Fault> all, int[] faults) {
        this.faults = faults;
        live = -1L >>> (Long.SIZE - faults.length);
        Map<Integer, long[]> masks = new TreeMap<>();
        for (int lane = 0; lane < faults.length; lane++) {
            long own = 1L << lane;
            graph.force(all.get(faults[lane]), (pin, value) -> {
                long[] ofNode = masks.computeIfAbsent(pin >> 1, node -> new long[4]);
                int at = 2 * (pin & 1) + (value ? 0 : 1);
                ofNode[at] |= own;
                ofNode[at ^ 1] &= ~own;
            });
        }
        forcedNodes =
                Arrays.copyOf(masks.keySet().stream().mapToInt(node -> node).toArray(), masks.size() + 1);
        forcedNodes[masks.size()] = Integer.MAX_VALUE;
        forced = masks.values().stream().flatMapToLong(Arrays::stream).toArray();
        forcedLanes = masks.values().stream()
                .mapToLong(ofNode -> ofNode[0] | ofNode[1] | ofNode[2] | ofNode[3])
                .toArray();
    }
}
