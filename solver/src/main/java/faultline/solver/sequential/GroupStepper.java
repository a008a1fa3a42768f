package faultline.solver.sequential;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's row of values. It holds a frame of the good machine, into which one group at a time writes its differences. */
final class GroupStepper {
    /** Keeps what one thread writes all the time off the cache lines of another. */
    private static final int PADDING = 16;

    private final AndGraph graph;
    private final NodeTable nodes;
    private final Watcher watcher;
    private final long[] values;

    /** The nodes that wait to be evaluated, and a bit for each word of them that is not empty. */
    private final long[] waiting;

    private final long[] summary;
    private final int[] changed;
    private int changes;

    /** The lanes whose faults are applied in this step, and the places among the group's forced nodes of theirs and of the end. */
    private long active;

    private int[] forcing = {};
    private byte[] frame = {};
    private long work;

    GroupStepper(AndGraph graph, NodeTable nodes, Watcher watcher) {
        this.nodes = nodes;
        this.graph = graph;
        this.watcher = watcher;
        values = new long[2 * graph.size];
        waiting = new long[nodes.nowhere + 1];
        summary = new long[(nodes.nowhere >> 6) + 1 + PADDING];
        changed = new int[graph.size];
    }

    void load(byte[] good) {
        frame = good;
        for (int rail = 0; rail < good.length; rail++) {
            values[rail] = good[rail];
        }
    }

    /** The nodes that changed since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /** Moves a group's state through the loaded frame. Lanes in the good state rest there, unless they are {@code disturbing}. */
    void advance(FaultGroup group, Step step, int repeat, long disturbing) {
        changes = 0;
        active = disturbing;
        StateWords state = group.state;
        for (int at = 0; at < state.size; at++) {
            int node = graph.firstState + state.bits[at];
            values[2 * node] = state.words[2 * at];
            values[2 * node + 1] = state.words[2 * at + 1];
            active |= (values[2 * node] ^ frame[2 * node]) | (values[2 * node + 1] ^ frame[2 * node + 1]);
            changed[changes++] = node;
            wakeFarLoads(node);
        }
        active &= group.live;
        scheduleForced(group);
        propagate(group);
        collect(group, repeat == 0 && step.recorded() != null ? step : null);
        for (int at = 0; at < changes; at++) {
            int rail = 2 * changed[at];
            values[rail] = frame[rail];
            values[rail + 1] = frame[rail + 1];
        }
        work += changes + group.forcedNodes.length;
        // Most groups rest in the good state, and then write nothing that another thread's cache may hold.
        if (state.size + group.next.size > 0) {
            group.state = repeat < Machine.PATIENCE ? group.next : unknownWhereChanged(state, group.next);
            group.next = state;
        }
    }

    private void scheduleForced(FaultGroup group) {
        long[] lanes = group.forcedLanes;
        if (forcing.length <= lanes.length) {
            forcing = new int[2 * lanes.length + 1];
        }
        int count = 0;
        for (int at = 0; active != 0 && at < lanes.length; at++) {
            long own = lanes[at] & active;
            forcing[count] = at;
            count += (int) ((own | -own) >>> 63);
        }
        forcing[count] = lanes.length;
        for (int at = 0; at < count; at++) {
            int node = group.forcedNodes[forcing[at]];
            schedule(1L << node, node >> 6);
        }
    }

    private void propagate(FaultGroup group) {
        int forcedAt = 0;
        for (int top = 0; top < nodes.nowhere >> 6; top++) {
            while (summary[top] != 0) {
                int word = top << 6 | Long.numberOfTrailingZeros(summary[top]);
                summary[top] &= summary[top] - 1;
                forcedAt = evaluate(word, group, forcedAt);
            }
        }
    }

    /** Returns the next place in {@link #forcing}. */
    private int evaluate(int word, FaultGroup group, int firstForced) {
        long[] entries = nodes.entries;
        long[] row = values;
        long live = group.live;
        int forcedAt = firstForced;
        int nextForced = group.forcedNodes[forcing[forcedAt]];
        int count = changes;
        long bits = waiting[word];
        waiting[word] = 0;
        while (bits != 0) {
            int node = word << 6 | Long.numberOfTrailingZeros(bits);
            bits &= bits - 1;
            long pins = entries[NodeTable.STRIDE * node + NodeTable.PINS];
            int a = (int) pins;
            int b = (int) (pins >> Integer.SIZE);
            long ones;
            long zeros;
            if (node == nextForced) {
                long[] forced = group.forced;
                int at = 4 * forcing[forcedAt];
                long aHigh = forced[at] & active;
                long aLow = forced[at + 1] & active;
                long bHigh = forced[at + 2] & active;
                long bLow = forced[at + 3] & active;
                ones = ((row[a] & ~aLow) | aHigh) & ((row[b] & ~bLow) | bHigh);
                zeros = (row[a ^ 1] & ~aHigh) | aLow | (row[b ^ 1] & ~bHigh) | bLow;
                nextForced = group.forcedNodes[forcing[++forcedAt]];
            } else {
                ones = row[a] & row[b];
                zeros = row[a ^ 1] | row[b ^ 1];
            }
            if ((((ones ^ row[2 * node]) | (zeros ^ row[2 * node + 1])) & live) != 0) {
                row[2 * node] = ones;
                row[2 * node + 1] = zeros;
                changed[count++] = node;
                bits |= entries[NodeTable.STRIDE * node + NodeTable.NEAR];
                wakeFarLoads(node);
            }
        }
        changes = count;
        return forcedAt;
    }

    /** Small enough to be inlined under the launcher's options. */
    private void wakeFarLoads(int node) {
        long[] entries = nodes.entries;
        long words = entries[NodeTable.STRIDE * node + NodeTable.WORDS];
        schedule(entries[NodeTable.STRIDE * node + NodeTable.FAR], (int) words);
        if (words >> Integer.SIZE != 0) {
            wakeFurther((int) (words >> Integer.SIZE));
        }
    }

    private void wakeFurther(int first) {
        long[] further = nodes.further;
        int at = first;
        do {
            schedule(further[at], (int) further[at + 1]);
            at += 2;
        } while (further[at] != 0);
    }

    private void schedule(long mask, int word) {
        waiting[word] |= mask;
        summary[word >> 6] |= 1L << word;
    }

    /** The outputs are the last nodes, and so the last changes. */
    private void collect(FaultGroup group, @Nullable Step strobe) {
        int first = changes;
        while (first > 0 && changed[first - 1] >= graph.firstOutput) {
            first--;
        }
        group.next.size = 0;
        for (int at = first; at < changes; at++) {
            int node = changed[at];
            int output = node - graph.firstOutput;
            if (node >= graph.firstNextState) {
                group.next.add(node - graph.firstNextState, values[2 * node], values[2 * node + 1]);
            } else if (strobe != null
                    && output < graph.machine.strobed()
                    && !graph.machine.logic().isMasked(output)) {
                group.live &= ~watcher.see(
                        strobe,
                        output,
                        GoodMachine.valueOf(frame, node),
                        values[2 * node] & group.live,
                        values[2 * node + 1] & group.live,
                        group);
            }
        }
    }

    private StateWords unknownWhereChanged(StateWords before, StateWords after) {
        StateWords merged = new StateWords();
        IntStream.concat(Arrays.stream(before.bits, 0, before.size), Arrays.stream(after.bits, 0, after.size))
                .sorted()
                .distinct()
                .forEach(bit -> {
                    IntToLongFunction kept = rail -> before.rail(bit, rail, frame[2 * (graph.firstState + bit) + rail])
                            & after.rail(bit, rail, frame[2 * (graph.firstNextState + bit) + rail]);
                    merged.add(bit, kept.applyAsLong(0), kept.applyAsLong(1));
                });
        return merged;
    }
}
