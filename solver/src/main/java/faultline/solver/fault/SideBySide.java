package faultline.solver.fault;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Several unconnected copies of a circuit as one circuit, whose one vector is a whole set of vectors. */
public final class SideBySide {
    private final Circuit unit;
    private final int copies;
    private final Circuit circuit;

    public SideBySide(Circuit unit, int copies) {
        this.unit = unit;
        this.copies = copies;
        CircuitBuilder builder = new CircuitBuilder(copies * unit.inputCount());
        List<Constraint> constraints = new ArrayList<>();
        for (int copy = 0; copy < copies; copy++) {
            int at = copy;
            for (int node = 0; node < unit.nodeCount(); node++) {
                builder.copy(unit, node, other -> node(other, at));
            }
            unit.constraints()
                    .forEach(constraint ->
                            constraints.add(new Constraint(node(constraint.node(), at), constraint.value())));
        }
        for (int copy = 0; copy < copies; copy++) {
            for (int bit = 0; bit < unit.outputCount(); bit++) {
                if (!unit.isMasked(bit)) {
                    builder.output(node(unit.outputNode(bit), copy));
                }
            }
        }
        circuit = builder.build().restricted(constraints, new BitSet());
    }

    public Circuit circuit() {
        return circuit;
    }

    /** A fault of the unit, in one copy. */
    public Fault in(int copy, Fault fault) {
        return Fault.allOf(fault.singles().stream()
                .map(single -> Fault.stuck(line(single.line(), copy), single.value()))
                .toList());
    }

    /** The vector of each copy. */
    public List<Cube> split(Cube vector) {
        return IntStream.range(0, copies)
                .mapToObj(copy -> Cube.of(unit.inputCount(), input -> vector.get(node(input, copy))))
                .toList();
    }

    private int node(int node, int copy) {
        int inputs = unit.inputCount();
        return node < inputs
                ? copy * inputs + node
                : copies * inputs + copy * (unit.nodeCount() - inputs) + node - inputs;
    }

    private int line(int line, int copy) {
        return unit.isStem(line) ? node(line, copy) : circuit.branch(copy * unit.pinCount() + unit.pinOf(line));
    }
}
