package faultline.solver.compaction.search;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The vectors of a search, which of the tracked targets each one meets, and how much each target has come to weigh. */
final class DetectionTable {
    private final List<Target> targets = new ArrayList<>();
    private final Set<Target> tracked = new HashSet<>();
    private final List<Cube> vectors = new ArrayList<>();
    private final List<BitSet> rows = new ArrayList<>();
    /** The vectors of the set, and those that it may not repeat. */
    private final Set<Cube> taken;

    private final Set<Cube> unavailable;

    private final IntStack singles = new IntStack();
    /** For each target, the vectors that meet it less those that it needs. */
    private final IntStack spare = new IntStack();

    private final IntStack weights = new IntStack();
    private final BitSet missed = new BitSet();
    /** The targets with no vector to spare, the missed ones among them. */
    private final BitSet tight = new BitSet();

    DetectionTable(List<Cube> start, List<Cube> unavailable) {
        this.unavailable = Set.copyOf(unavailable);
        taken = new HashSet<>(unavailable);
        start.forEach(this::add);
    }

    int size() {
        return vectors.size();
    }

    Cube vector(int index) {
        return vectors.get(index);
    }

    List<Cube> vectors() {
        return List.copyOf(vectors);
    }

    boolean isTaken(Cube vector) {
        return taken.contains(vector);
    }

    boolean isUnavailable(Cube vector) {
        return unavailable.contains(vector);
    }

    int targetCount() {
        return targets.size();
    }

    Target target(int index) {
        return targets.get(index);
    }

    /** See {@link Target#single}. */
    int single(int target) {
        return singles.get(target);
    }

    int weight(int target) {
        return weights.get(target);
    }

    boolean meets(int vector, int target) {
        return rows.get(vector).get(target);
    }

    int missedCount() {
        return missed.cardinality();
    }

    int[] missed() {
        return members(missed);
    }

    /** The targets that would be missed, or missed by more, without this vector. */
    int[] essential(int vector) {
        BitSet targetsOfVector = (BitSet) tight.clone();
        targetsOfVector.and(rows.get(vector));
        return members(targetsOfVector);
    }

    /** The missed targets that this vector could help with. */
    int[] wanted(int vector) {
        BitSet others = (BitSet) missed.clone();
        others.andNot(rows.get(vector));
        return members(others);
    }

    /** The targets that are only just met by the other vectors. Meeting one here too would set another vector free of it. */
    int[] relievable(int vector) {
        IntStack found = new IntStack();
        BitSet row = rows.get(vector);
        for (int target = 0; target < targets.size(); target++) {
            if (spare.get(target) == (row.get(target) ? 1 : 0)) {
                found.add(target);
            }
        }
        return found.toArray();
    }

    /** The last of the vectors whose essential targets weigh least. */
    int lightestVector() {
        int lightest = 0;
        long least = Long.MAX_VALUE;
        for (int vector = size() - 1; vector >= 0 && least > 0; vector--) {
            long weight = 0;
            for (int target : essential(vector)) {
                weight += weight(target);
            }
            if (weight < least) {
                lightest = vector;
                least = weight;
            }
        }
        return lightest;
    }

    /** Adds a vector, as meeting no target yet. */
    void add(Cube vector) {
        taken.add(vector);
        vectors.add(vector);
        rows.add(new BitSet());
    }

    /** Starts to track a target, as met by no vector. False if it is tracked already. */
    boolean track(Target target) {
        if (!tracked.add(target)) {
            return false;
        }
        targets.add(target);
        singles.add(target.single());
        weights.add(1);
        spare.add(0);
        changeSpare(targets.size() - 1, -target.times());
        return true;
    }

    void noteMet(int vector, int target) {
        rows.get(vector).set(target);
        changeSpare(target, 1);
    }

    /** The weight of the targets that a new row would gain, less that of those it would lose. */
    long gain(int vector, BitSet newRow) {
        BitSet changed = (BitSet) newRow.clone();
        changed.xor(rows.get(vector));
        changed.and(tight);
        long gain = 0;
        for (int target = changed.nextSetBit(0); target >= 0; target = changed.nextSetBit(target + 1)) {
            gain += !newRow.get(target) ? -weight(target) : missed.get(target) ? weight(target) : 0;
        }
        return gain;
    }

    void replace(int vector, Cube newVector, BitSet newRow) {
        taken.remove(vectors.set(vector, newVector));
        taken.add(newVector);
        BitSet changed = rows.set(vector, newRow);
        changed.xor(newRow);
        for (int target = changed.nextSetBit(0); target >= 0; target = changed.nextSetBit(target + 1)) {
            changeSpare(target, newRow.get(target) ? 1 : -1);
        }
    }

    void remove(int vector) {
        taken.remove(vectors.remove(vector));
        rows.remove(vector).stream().forEach(target -> changeSpare(target, -1));
    }

    void raiseMissedWeights() {
        missed.stream().forEach(target -> weights.set(target, weight(target) + 1));
    }

    /** Lets old difficulties fade. */
    void scaleWeights(int numerator, int denominator) {
        for (int target = 0; target < targets.size(); target++) {
            weights.set(target, 1 + (int) ((weight(target) - 1L) * numerator / denominator));
        }
    }

    private void changeSpare(int target, int change) {
        int now = spare.get(target) + change;
        spare.set(target, now);
        missed.set(target, now < 0);
        tight.set(target, now <= 0);
    }

    private static int[] members(BitSet set) {
        int[] members = new int[set.cardinality()];
        for (int i = 0, member = -1; i < members.length; i++) {
            member = set.nextSetBit(member + 1);
            members[i] = member;
        }
        return members;
    }
}
