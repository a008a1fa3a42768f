package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Hardware.Direction;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The nets of a flattened design: which are joined, and which are read or driven. */
final class FlatNets {
    static final int NONE = -1;

    private static final byte READ = 1;
    private static final byte DRIVEN_BY_LOGIC = 2;
    private static final byte TIED = 4;
    private static final byte INPUT = 8;

    private final int[] parent;

    /** What is known of all the nets that are joined to a root. */
    private final byte[] uses;

    private final BitSet drivenDirectly = new BitSet();

    FlatNets(int count) {
        parent = IntStream.range(0, count).toArray();
        uses = new byte[count];
    }

    int count() {
        return parent.length;
    }

    /** The one net that stands for all that are joined to this one. */
    int root(int net) {
        int at = net;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    void join(int one, int other) {
        uses[root(other)] |= uses[root(one)];
        parent[root(one)] = root(other);
    }

    void read(int net) {
        uses[root(net)] |= READ;
    }

    void drive(int net) {
        drivenDirectly.set(net);
        uses[root(net)] |= DRIVEN_BY_LOGIC;
    }

    void tie(int net) {
        drivenDirectly.set(net);
        uses[root(net)] |= TIED;
    }

    /** The tester drives the top's inputs and reads its outputs. */
    void connectPorts(Subcircuit top) {
        for (Subcircuit.Port port : top.ports()) {
            byte use = port.direction() == Direction.INPUT ? INPUT : port.direction() == Direction.OUTPUT ? READ : 0;
            port.bus().nets().forEach(net -> uses[root(net)] |= use);
        }
    }

    boolean isRead(int net) {
        return (uses[root(net)] & READ) != 0;
    }

    boolean isDriven(int net) {
        return (uses[root(net)] & ~READ) != 0;
    }

    boolean isDrivenByLogic(int net) {
        return (uses[root(net)] & DRIVEN_BY_LOGIC) != 0;
    }

    boolean isTied(int net) {
        return (uses[root(net)] & TIED) != 0;
    }

    /** Whether a driver is connected to the net under this very name. */
    boolean isDrivenDirectly(int net) {
        return drivenDirectly.get(net);
    }
}
