package faultline.solver.generation.shortest;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.TernaryFaults;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Frees the bits of a cube one by one, as long as three-valued simulation still shows some faults. A freed bit is
 * simulated only as far as it spreads, and only the faults whose effects pass there are simulated again.
 */
final class Trimming {
    private final Circuit circuit;
    private final List<Fault> held;
    private final TernaryFaults ternary;
    private final BitSet constrained = new BitSet();

    /** For each node a linked list of the faults that rest on its value. An entry is a fault and the next entry, 0 for none. */
    private final int[] firstEntry;

    private final IntStack entries = new IntStack();
    private final int[] checkedFor;

    /** The cube must show each of the faults, and satisfy the constraints, in three-valued simulation. */
    Trimming(Circuit circuit, Cube cube, List<Fault> held) {
        this.circuit = circuit;
        this.held = held;
        ternary = new TernaryFaults(circuit, cube);
        circuit.constraints().forEach(constraint -> constrained.set(constraint.node()));
        firstEntry = new int[circuit.nodeCount()];
        checkedFor = new int[held.size()];
        Arrays.fill(checkedFor, -1);
        entries.add(0);
        IntStream.range(0, held.size()).forEach(this::watch);
    }

    /** Makes the bit X if nothing needs it. Each bit may be tried once. */
    boolean free(int input) {
        int value = ternary.value(input);
        IntStack touched = new IntStack();
        for (int node : ternary.set(input, Cube.X)) {
            if (constrained.get(node) || !stillShown(node, input, touched)) {
                ternary.set(input, value);
                return false;
            }
        }
        Arrays.stream(touched.toArray()).forEach(this::watch);
        return true;
    }

    private boolean stillShown(int node, int input, IntStack touched) {
        for (int entry = firstEntry[node]; entry != 0; entry = entries.get(entry + 1)) {
            int fault = entries.get(entry);
            if (checkedFor[fault] != input) {
                checkedFor[fault] = input;
                touched.add(fault);
                if (!ternary.shows(held.get(fault))) {
                    return false;
                }
            }
        }
        return true;
    }

    private void watch(int fault) {
        held.get(fault).guards(circuit).forEach(guard -> note(guard, fault));
        ternary.shows(held.get(fault), gate -> {
            note(gate, fault);
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
                note(circuit.pinSource(pin), fault);
            }
        });
    }

    private void note(int node, int fault) {
        int first = firstEntry[node];
        if (ternary.value(node) != Cube.X && (first == 0 || entries.get(first) != fault)) {
            firstEntry[node] = entries.size();
            entries.add(fault);
            entries.add(first);
        }
    }
}
