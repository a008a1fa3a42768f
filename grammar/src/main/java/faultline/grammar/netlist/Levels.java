package faultline.grammar.netlist;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Orders signals so that each gate follows its sources, and finds the loops that prevent it. Never recurses. */
final class Levels {
    private static final int MOST_LOOPS = 20;
    private static final byte ON_PATH = 1;
    private static final byte DONE = 2;

    private final int[] order;
    private final int[] level;
    private final List<int[]> loops = new ArrayList<>();

    Levels(SignalTable table) {
        Wiring wiring = table.wiring();
        int signals = table.count();
        order = new int[signals];
        level = new int[signals];
        byte[] state = new byte[signals];
        int ordered = 0;
        for (int signal = 0; signal < signals; signal++) {
            GateType type = table.type(signal);
            // A broken line's pins are a guess, which must not close a loop.
            if (type.isSetByVector() || type == GateType.BROKEN) {
                state[signal] = DONE;
                order[ordered++] = signal;
            }
        }
        int[] path = new int[signals];
        int[] nextPin = new int[signals];
        BitSet inLoop = new BitSet();
        for (int root = 0; root < signals; root++) {
            if (state[root] == DONE) {
                continue;
            }
            int depth = 0;
            path[0] = root;
            state[root] = ON_PATH;
            while (depth >= 0) {
                int gate = path[depth];
                if (nextPin[gate] == wiring.pinCount(gate)) {
                    level[gate] = levelFromSources(gate, wiring, table.isInternal(gate));
                    state[gate] = DONE;
                    order[ordered++] = gate;
                    depth--;
                    continue;
                }
                int source = wiring.source(gate, nextPin[gate]++);
                if (state[source] == 0) {
                    state[source] = ON_PATH;
                    path[++depth] = source;
                } else if (state[source] == ON_PATH && !inLoop.get(source) && loops.size() < MOST_LOOPS) {
                    noteLoop(path, depth, source, inLoop);
                }
            }
        }
    }

    private int levelFromSources(int gate, Wiring wiring, boolean internal) {
        int highest = 0;
        for (int pin = 0; pin < wiring.pinCount(gate); pin++) {
            highest = Math.max(highest, level[wiring.source(gate, pin)] + (internal ? 0 : 1));
        }
        return highest;
    }

    private void noteLoop(int[] path, int depth, int first, BitSet inLoop) {
        IntStream.Builder loop = IntStream.builder().add(first);
        inLoop.set(first);
        for (int i = depth; path[i] != first; i--) {
            loop.add(path[i]);
            inLoop.set(path[i]);
        }
        loops.add(loop.build().toArray());
    }

    int signalAt(int position) {
        return order[position];
    }

    int level(int signal) {
        return level[signal];
    }

    /** Each loop's signals, in the direction in which they drive each other. */
    List<int[]> loops() {
        return loops;
    }
}
