package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Hardware.Direction;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The nets of a flattened design: which are joined, and which are read or driven. */
final class FlatNets {
    static final int NONE = -1;

    private static final int READ = 1;
    private static final int DRIVEN_BY_CELL = 2;
    private static final int DRIVEN_BY_TEXT = 4;
    private static final int TIED = 8;
    private static final int INPUT = 16;
    private static final int TRI_STATE = 32;
    private static final int SEVERAL = 64;
    private static final int BIDIRECTIONAL = 128;
    private static final int DRIVEN_BY_LOGIC = DRIVEN_BY_CELL | DRIVEN_BY_TEXT | TRI_STATE;
    private static final int DRIVEN = DRIVEN_BY_LOGIC | TIED | INPUT | BIDIRECTIONAL;

    private final int[] parent;

    /** What is known of all the nets that are joined to a root. */
    private final int[] uses;

    private final BitSet drivenDirectly = new BitSet();

    FlatNets(int count) {
        parent = IntStream.range(0, count).toArray();
        uses = new int[count];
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
        if (root(one) != root(other)) {
            add(other, uses[root(one)]);
            parent[root(one)] = root(other);
        }
    }

    private void add(int net, int use) {
        uses[root(net)] |= use | ((use & DRIVEN) != 0 && isDriven(net) ? SEVERAL : 0);
    }

    private void addDriver(int net, int kind) {
        drivenDirectly.set(net);
        add(net, kind);
    }

    void read(int net) {
        add(net, READ);
    }

    /** By a primitive, an assignment or a register. */
    void drive(int net) {
        addDriver(net, DRIVEN_BY_TEXT);
    }

    void driveByCell(int net) {
        addDriver(net, DRIVEN_BY_CELL);
    }

    /** By something that may also let go. */
    void driveSometimes(int net) {
        addDriver(net, TRI_STATE);
    }

    void tie(int net) {
        addDriver(net, TIED);
    }

    void makeBidirectional(int net) {
        add(net, BIDIRECTIONAL | READ);
    }

    /** The tester drives the top's inputs and reads its outputs. */
    void connectPorts(Subcircuit top) {
        for (Subcircuit.Port port : top.ports()) {
            int use = port.direction() == Direction.INPUT ? INPUT : port.direction() == Direction.OUTPUT ? READ : 0;
            port.bus().nets().forEach(net -> add(net, use));
        }
    }

    boolean isRead(int net) {
        return (uses[root(net)] & READ) != 0;
    }

    boolean isDriven(int net) {
        return has(net, DRIVEN);
    }

    boolean isInput(int net) {
        return has(net, INPUT);
    }

    /** Whether the net is resolved from its drivers. Cells may stand in parallel; any other second driver needs a tri-state. */
    boolean isShared(int net) {
        return !isInput(net) && (mayFloat(net) || (hasSeveralDrivers(net) && !has(net, DRIVEN_BY_TEXT | TIED)));
    }

    boolean mayFloat(int net) {
        return has(net, TRI_STATE | BIDIRECTIONAL);
    }

    boolean hasSeveralDrivers(int net) {
        return has(net, SEVERAL);
    }

    private boolean has(int net, int anyOf) {
        return (uses[root(net)] & anyOf) != 0;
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
