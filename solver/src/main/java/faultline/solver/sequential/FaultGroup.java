package faultline.solver.sequential;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.fault.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
    }

    /** The live faults in as few groups as hold them, in the same order and with their states. */
    static List<FaultGroup> repacked(AndGraph graph, List<Fault> all, List<FaultGroup> old, byte[] goodState) {
        IntStack lanes = new IntStack();
        for (int group = 0; group < old.size(); group++) {
            for (long rest = old.get(group).live; rest != 0; rest &= rest - 1) {
                lanes.add(group * Long.SIZE + Long.numberOfTrailingZeros(rest));
            }
        }
        List<FaultGroup> packed = new ArrayList<>();
        long[] flips = new long[goodState.length];
        for (int first = 0; first < lanes.size(); first += Long.SIZE) {
            int[] from = Arrays.copyOfRange(lanes.buffer, first, Math.min(lanes.size(), first + Long.SIZE));
            FaultGroup group = new FaultGroup(
                    graph,
                    all,
                    Arrays.stream(from)
                            .map(lane -> old.get(lane / Long.SIZE).faults[lane % Long.SIZE])
                            .toArray());
            BitSet differing = new BitSet();
            for (int lane = 0; lane < from.length; lane++) {
                old.get(from[lane] / Long.SIZE).addFlips(from[lane] % Long.SIZE, lane, goodState, flips, differing);
            }
            differing.stream().forEach(bit -> {
                group.state.add(bit, flips[2 * bit] ^ goodState[2 * bit], flips[2 * bit + 1] ^ goodState[2 * bit + 1]);
                flips[2 * bit] = 0;
                flips[2 * bit + 1] = 0;
            });
            packed.add(group);
        }
        return packed;
    }

    private void addFlips(int lane, int newLane, byte[] goodState, long[] flips, BitSet differing) {
        for (int word = 0; word < 2 * state.size; word++) {
            int rail = 2 * state.bits[word / 2] + word % 2;
            if (((state.words[word] ^ goodState[rail]) >>> lane & 1) != 0) {
                flips[rail] |= 1L << newLane;
                differing.set(rail / 2);
            }
        }
    }
}
