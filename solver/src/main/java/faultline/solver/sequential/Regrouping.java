package faultline.solver.sequential;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.fault.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Deals faults into groups. A group costs as much as the union of its lanes' differences from the good machine, so faults that
 * differ in the same places belong together, and one that upsets half of the state must not sit among quiet ones.
 */
final class Regrouping {
    private final AndGraph graph;
    private final List<Fault> faults;
    private final int[] places;

    /** {@code flips} are the rails of the state that differ from the good machine's. */
    private record Lane(int fault, IntStack flips, long key) {}

    Regrouping(AndGraph graph, List<Fault> faults) {
        this.graph = graph;
        this.faults = faults;
        places = new int[faults.size()];
        int[] rank = ranks(graph);
        Arrays.fill(places, Integer.MAX_VALUE);
        IntStream.range(0, places.length)
                .forEach(fault -> graph.force(
                        faults.get(fault), (pin, value) -> places[fault] = Math.min(places[fault], rank[pin >> 1])));
    }

    /** Numbers the nodes so that those whose first loads lead the same way are neighbours. */
    private static int[] ranks(AndGraph graph) {
        int[] firstLoad = new int[graph.size];
        for (int pin = graph.pins.length - 1; pin >= 2 * graph.firstGate; pin--) {
            firstLoad[graph.pins[pin] >> 1] = pin >> 1;
        }
        int[] treeSize = new int[graph.size];
        for (int node = 1; node < graph.size; node++) {
            treeSize[firstLoad[node]] += ++treeSize[node];
        }
        int[] rank = new int[graph.size];
        int[] nextFree = new int[graph.size];
        for (int node = graph.size - 1; node > 0; node--) {
            rank[node] = nextFree[firstLoad[node]];
            nextFree[firstLoad[node]] += treeSize[node];
            nextFree[node] = rank[node] + 1;
        }
        return rank;
    }

    /** The chosen faults, in the good machine's state. */
    List<FaultGroup> first(Predicate<Fault> isChosen, byte[] goodState) {
        List<Lane> lanes = new ArrayList<>();
        for (int fault = 0; fault < places.length; fault++) {
            if (isChosen.test(faults.get(fault))) {
                lanes.add(lane(fault, new int[0]));
            }
        }
        return dealt(lanes, goodState);
    }

    /** The live faults in as few groups as hold them, with their states. */
    List<FaultGroup> again(List<FaultGroup> old, byte[] goodState) {
        List<Lane> lanes = new ArrayList<>();
        IntStack[] flips = new IntStack[Long.SIZE];
        Arrays.setAll(flips, lane -> new IntStack());
        for (FaultGroup group : old) {
            StateWords state = group.state;
            for (int word = 0; word < 2 * state.size; word++) {
                int rail = 2 * state.bits[word / 2] + word % 2;
                for (long rest = (state.words[word] ^ goodState[rail]) & group.live; rest != 0; rest &= rest - 1) {
                    flips[Long.numberOfTrailingZeros(rest)].add(rail);
                }
            }
            for (long rest = group.live; rest != 0; rest &= rest - 1) {
                int lane = Long.numberOfTrailingZeros(rest);
                lanes.add(lane(group.faults[lane], flips[lane].toArray()));
                flips[lane].clear();
            }
        }
        return dealt(lanes, goodState);
    }

    /** The key sorts by the size of the difference, then by a hash that like sets of bits mostly share, then by the fault's place. */
    private Lane lane(int fault, int[] flips) {
        int size = (Integer.SIZE - Integer.numberOfLeadingZeros(flips.length)) / 2;
        long leastHash = flips.length == 0 ? 0 : Integer.MAX_VALUE;
        for (int rail : flips) {
            leastHash = Math.min(leastHash, BitMixer.mix32(rail / 2 + 1) >>> 8);
        }
        return new Lane(fault, IntStack.from(flips), (long) size << 56 | leastHash << 32 | places[fault]);
    }

    private List<FaultGroup> dealt(List<Lane> lanes, byte[] goodState) {
        lanes.sort(Comparator.comparingLong(Lane::key));
        List<FaultGroup> groups = new ArrayList<>();
        long[] flips = new long[goodState.length];
        for (int first = 0; first < lanes.size(); first += Long.SIZE) {
            int[] members = new int[Math.min(Long.SIZE, lanes.size() - first)];
            BitSet differing = new BitSet();
            for (int lane = 0; lane < members.length; lane++) {
                members[lane] = lanes.get(first + lane).fault;
                for (int rail : lanes.get(first + lane).flips.toArray()) {
                    flips[rail] |= 1L << lane;
                    differing.set(rail / 2);
                }
            }
            FaultGroup group = new FaultGroup(graph, faults, members);
            for (int bit = differing.nextSetBit(0); bit >= 0; bit = differing.nextSetBit(bit + 1)) {
                group.state.add(bit, flips[2 * bit] ^ goodState[2 * bit], flips[2 * bit + 1] ^ goodState[2 * bit + 1]);
                flips[2 * bit] = 0;
                flips[2 * bit + 1] = 0;
            }
            groups.add(group);
        }
        return groups;
    }
}
