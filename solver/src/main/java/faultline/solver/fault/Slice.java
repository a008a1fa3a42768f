package faultline.solver.fault;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * All of a circuit that matters to some faults, as a circuit of its own: the visible outputs that they reach, the
 * constraints, and what those depend on. A question about the faults has the same answer here, at a cost that does not
 * grow with the rest.
 *
 * <p>A node that also feeds the rest is an output here. So any other fault that the slice holds keeps all its tests, and
 * may gain some.
 */
public final class Slice {
    private final Circuit whole;

    /** The nodes of the whole, ascending. Each one's position is its number here. */
    private final int[] nodes;

    private final IntIntHashMap position = new IntIntHashMap();
    private final Circuit circuit;

    private Slice(Circuit whole, int[] nodes) {
        this.whole = whole;
        this.nodes = nodes;
        int inputs = 0;
        for (int i = 0; i < nodes.length; i++) {
            position.put(nodes[i], i);
            inputs += nodes[i] < whole.inputCount() ? 1 : 0;
        }
        CircuitBuilder builder = new CircuitBuilder(inputs);
        for (int node : nodes) {
            builder.copy(whole, node, position::get);
        }
        for (int i = 0; i < nodes.length; i++) {

            if (whole.visibleBit(nodes[i]) >= 0 || feedsTheRest(nodes[i])) {
                builder.output(i);
            }
        }
        List<Constraint> constraints = whole.constraints().stream()
                .map(constraint -> new Constraint(position.get(constraint.node()), constraint.value()))
                .toList();
        circuit = builder.build().restricted(constraints, new BitSet());
    }

    /** Empty if it would have more than {@code mostNodes}. */
    public static Optional<Slice> around(Circuit whole, List<Fault> faults, int mostNodes) {
        Nodes found = new Nodes();
        for (Fault fault : faults) {
            fault.sites(whole).forEach(found::add);
        }
        for (int i = 0; i < found.list.size() && found.list.size() <= mostNodes; i++) {
            int node = found.list.get(i);
            for (int fanout = whole.fanoutStart(node); fanout < whole.fanoutEnd(node); fanout++) {
                if (whole.isObservable(whole.fanoutGate(fanout))) {
                    found.add(whole.fanoutGate(fanout));
                }
            }
        }
        whole.constraints().forEach(constraint -> found.add(constraint.node()));
        for (int i = 0; i < found.list.size() && found.list.size() <= mostNodes; i++) {
            int node = found.list.get(i);
            for (int pin = whole.pinStart(node); pin < whole.pinEnd(node); pin++) {
                found.add(whole.pinSource(pin));
            }
            if (whole.guard(node) >= 0) {
                found.add(whole.guard(node));
            }
        }
        if (found.list.size() > mostNodes) {
            return Optional.empty();
        }
        int[] nodes = found.list.toArray();
        Arrays.sort(nodes);
        return Optional.of(new Slice(whole, nodes));
    }

    public Circuit circuit() {
        return circuit;
    }

    public boolean holds(Fault fault) {
        for (int i = 0; i < fault.size(); i++) {
            if (!has(whole.firstAffected(StuckAt.line(fault.member(i))))) {
                return false;
            }
        }
        return true;
    }

    /** A cube of the whole as one of {@link #circuit}. */
    public Cube inside(Cube cube) {
        return Cube.of(circuit.inputCount(), input -> cube.get(nodes[input]));
    }

    /** A fault that the slice {@link #holds}, as one of {@link #circuit}. */
    public Fault inside(Fault fault) {
        return Fault.of(fault.members()
                .map(stuckAt -> StuckAt.of(lineInside(StuckAt.line(stuckAt)), StuckAt.value(stuckAt)))
                .toArray());
    }

    /** A cube of {@link #circuit} as one of the whole, with X for every other input. */
    public Cube outside(Cube cube) {
        Cube.Builder wide = new Cube.Builder(whole.inputCount());
        for (int input : cube.specified()) {
            wide.set(nodes[input], cube.get(input));
        }
        return wide.build();
    }

    private boolean has(int node) {
        return nodes.length > 0 && nodes[position.get(node)] == node;
    }

    private boolean feedsTheRest(int node) {
        for (int fanout = whole.fanoutStart(node); fanout < whole.fanoutEnd(node); fanout++) {
            if (whole.isObservable(whole.fanoutGate(fanout)) && !has(whole.fanoutGate(fanout))) {
                return true;
            }
        }
        return false;
    }

    private int lineInside(int line) {
        int node = whole.firstAffected(line);
        return whole.isStem(line)
                ? position.get(node)
                : circuit.nodeCount() + circuit.pinStart(position.get(node)) + whole.pinOf(line) - whole.pinStart(node);
    }

    /** A set in the order of arrival, which takes no room for the nodes outside it. */
    private static final class Nodes {
        final IntStack list = new IntStack();
        private final IntIntHashMap present = new IntIntHashMap();

        void add(int node) {
            if (present.get(node) == 0) {
                present.put(node, 1);
                list.add(node);
            }
        }
    }
}
