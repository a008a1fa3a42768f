package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.primitives.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The vectors of a search, which of the tracked goals each one meets, and how much each goal has come to weigh. */
final class Cover {
    private final List<Goal> goals = new ArrayList<>();
    private final Set<Goal> tracked = new HashSet<>();
    private final List<Cube> vectors = new ArrayList<>();
    private final List<BitSet> rows = new ArrayList<>();
    /** The vectors of the set, and those that it may not repeat. */
    private final Set<Cube> taken;

    private final IntList singles = new IntList();
    /** For each goal, the vectors that meet it less those that it needs. */
    private final IntList spare = new IntList();

    private final IntList weights = new IntList();
    private final BitSet missed = new BitSet();
    /** The goals with no vector to spare, the missed ones among them. */
    private final BitSet tight = new BitSet();

    Cover(List<Cube> start, List<Cube> unavailable) {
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

    int goalCount() {
        return goals.size();
    }

    Goal goal(int index) {
        return goals.get(index);
    }

    /** See {@link Goal#single}. */
    int single(int goal) {
        return singles.get(goal);
    }

    int weight(int goal) {
        return weights.get(goal);
    }

    boolean meets(int vector, int goal) {
        return rows.get(vector).get(goal);
    }

    int missedCount() {
        return missed.cardinality();
    }

    int[] missed() {
        return members(missed);
    }

    /** The goals that would be missed, or missed by more, without this vector. */
    int[] essential(int vector) {
        BitSet goalsOfVector = (BitSet) tight.clone();
        goalsOfVector.and(rows.get(vector));
        return members(goalsOfVector);
    }

    /** The missed goals that this vector could help with. */
    int[] wanted(int vector) {
        BitSet others = (BitSet) missed.clone();
        others.andNot(rows.get(vector));
        return members(others);
    }

    /** The goals that are only just met by the other vectors. Meeting one here too would set another vector free of it. */
    int[] relievable(int vector) {
        IntList found = new IntList();
        BitSet row = rows.get(vector);
        for (int goal = 0; goal < goals.size(); goal++) {
            if (spare.get(goal) == (row.get(goal) ? 1 : 0)) {
                found.add(goal);
            }
        }
        return found.toArray();
    }

    /** The last of the vectors whose essential goals weigh least. */
    int lightestVector() {
        int lightest = 0;
        long least = Long.MAX_VALUE;
        for (int vector = size() - 1; vector >= 0 && least > 0; vector--) {
            long weight = 0;
            for (int goal : essential(vector)) {
                weight += weight(goal);
            }
            if (weight < least) {
                lightest = vector;
                least = weight;
            }
        }
        return lightest;
    }

    /** Adds a vector, as meeting no goal yet. */
    void add(Cube vector) {
        taken.add(vector);
        vectors.add(vector);
        rows.add(new BitSet());
    }

    /** Starts to track a goal, as met by no vector. False if it is tracked already. */
    boolean track(Goal goal) {
        if (!tracked.add(goal)) {
            return false;
        }
        goals.add(goal);
        singles.add(goal.single());
        weights.add(1);
        spare.add(0);
        changeSpare(goals.size() - 1, -goal.times());
        return true;
    }

    void noteMet(int vector, int goal) {
        rows.get(vector).set(goal);
        changeSpare(goal, 1);
    }

    /** The weight of the goals that a new row would gain, less that of those it would lose. */
    long gain(int vector, BitSet newRow) {
        BitSet changed = (BitSet) newRow.clone();
        changed.xor(rows.get(vector));
        changed.and(tight);
        long gain = 0;
        for (int goal = changed.nextSetBit(0); goal >= 0; goal = changed.nextSetBit(goal + 1)) {
            gain += !newRow.get(goal) ? -weight(goal) : missed.get(goal) ? weight(goal) : 0;
        }
        return gain;
    }

    void replace(int vector, Cube newVector, BitSet newRow) {
        taken.remove(vectors.set(vector, newVector));
        taken.add(newVector);
        BitSet changed = rows.set(vector, newRow);
        changed.xor(newRow);
        for (int goal = changed.nextSetBit(0); goal >= 0; goal = changed.nextSetBit(goal + 1)) {
            changeSpare(goal, newRow.get(goal) ? 1 : -1);
        }
    }

    void remove(int vector) {
        taken.remove(vectors.remove(vector));
        rows.remove(vector).stream().forEach(goal -> changeSpare(goal, -1));
    }

    void raiseMissedWeights() {
        missed.stream().forEach(goal -> weights.set(goal, weight(goal) + 1));
    }

    /** Lets old difficulties fade. */
    void scaleWeights(int numerator, int denominator) {
        for (int goal = 0; goal < goals.size(); goal++) {
            weights.set(goal, 1 + (int) ((weight(goal) - 1L) * numerator / denominator));
        }
    }

    private void changeSpare(int goal, int change) {
        int now = spare.get(goal) + change;
        spare.set(goal, now);
        missed.set(goal, now < 0);
        tight.set(goal, now <= 0);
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
