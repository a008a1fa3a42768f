package faultline.solver.sequential;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's row of values. It holds a frame of the good machine, into which one group at a time writes its differences. */
final class GroupStepper {
    private final AndGraph graph;
    private final Watcher watcher;
    private final long[] values;

    /** The nodes that wait to be evaluated, and a bit for each word of them that is not empty. */
    private final long[] waiting;

    private final long[] summary;
    private final int[] changed;
    private int changes;
    private byte[] frame = {};
    private long work;

    GroupStepper(AndGraph graph, Watcher watcher) {
        this.graph = graph;
        this.watcher = watcher;
        values = new long[2 * graph.size];
        waiting = new long[(graph.size >> 6) + 1];
        summary = new long[(waiting.length >> 6) + 1];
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

    /** Moves a group's state through the loaded frame. */
    void advance(FaultGroup group, Step step, int repeat) {
        changes = 0;
        StateWords state = group.state;
        for (int at = 0; at < state.size; at++) {
            change(graph.firstState + state.bits[at], state.words[2 * at], state.words[2 * at + 1]);
        }
        for (int at = 0; at < group.forcedNodes.length - 1; at++) {
            schedule(group.forcedNodes[at]);
        }
        propagate(group);
        collect(group, repeat == 0 && step.recorded() != null ? step : null);
        for (int at = 0; at < changes; at++) {
            int rail = 2 * changed[at];
            values[rail] = frame[rail];
            values[rail + 1] = frame[rail + 1];
        }
        work += changes + group.forcedNodes.length;
        group.state = repeat < Machine.PATIENCE ? group.next : unknownWhereChanged(state, group.next);
        group.next = state;
    }

    private void propagate(FaultGroup group) {
        int[] pins = graph.pins;
        long[] row = values;
        long live = group.live;
        int forcedAt = 0;
        int nextForced = group.forcedNodes[0];
        for (int top = 0; top < summary.length; top++) {
            while (summary[top] != 0) {
                int word = top << 6 | Long.numberOfTrailingZeros(summary[top]);
                for (long bits = waiting[word]; bits != 0; bits = waiting[word]) {
                    waiting[word] = bits & (bits - 1);
                    int node = word << 6 | Long.numberOfTrailingZeros(bits);
                    int a = pins[2 * node];
                    int b = pins[2 * node + 1];
                    long ones;
                    long zeros;
                    if (node == nextForced) {
                        long[] forced = group.forced;
                        int at = 4 * forcedAt;
                        ones = ((row[a] & ~forced[at + 1]) | forced[at])
                                & ((row[b] & ~forced[at + 3]) | forced[at + 2]);
                        zeros = (row[a ^ 1] & ~forced[at])
                                | forced[at + 1]
                                | (row[b ^ 1] & ~forced[at + 2])
                                | forced[at + 3];
                        nextForced = group.forcedNodes[++forcedAt];
                    } else {
                        ones = row[a] & row[b];
                        zeros = row[a ^ 1] | row[b ^ 1];
                    }
                    if ((((ones ^ row[2 * node]) | (zeros ^ row[2 * node + 1])) & live) != 0) {
                        change(node, ones, zeros);
                    }
                }
                summary[top] &= summary[top] - 1;
            }
        }
    }

    private void change(int node, long ones, long zeros) {
        values[2 * node] = ones;
        values[2 * node + 1] = zeros;
        changed[changes++] = node;
        for (int fanout = graph.fanoutStart[node]; fanout < graph.fanoutStart[node + 1]; fanout++) {
            schedule(graph.fanouts[fanout]);
        }
    }

    private void schedule(int node) {
        waiting[node >> 6] |= 1L << node;
        summary[node >> 12] |= 1L << (node >> 6);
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
