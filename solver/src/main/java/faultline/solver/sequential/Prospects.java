package faultline.solver.sequential;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.fault.Fault;
import java.util.BitSet;

/**
 * Which faults can show at all, judged from the values that the good machine has had.
 *
 * <p>Logic in 0, 1 and X is monotone: a faulty machine can lack a value that the good one knows only if it lacks one of the known
 * values from which that follows. So a fault shows only if it takes away a value from which such a path leads to a strobed output.
 */
final class Prospects {
    private final AndGraph graph;
    private final byte[] seen;

    /** The literals that have been 1, and from which such a path leads. */
    private final BitSet needed = new BitSet();

    private final IntStack pending = new IntStack();

    Prospects(GoodMachine played) {
        graph = played.graph;
        seen = played.seen;
        for (int bit = 0; bit < graph.machine.strobed(); bit++) {
            if (!graph.machine.logic().isMasked(bit)) {
                need(2 * (graph.firstOutput + bit));
                need(2 * (graph.firstOutput + bit) + 1);
            }
        }
        while (!pending.isEmpty()) {
            int literal = pending.pop();
            if (literal >= 2 * graph.firstGate) {
                need(graph.pins[literal & ~1] ^ (literal & 1));
                need(graph.pins[literal | 1] ^ (literal & 1));
            } else if (literal >= 2 * graph.firstState) {
                need(literal + 2 * (graph.firstNextState - graph.firstState));
            }
        }
    }

    private void need(int literal) {
        if (seen[literal] != 0 && !needed.get(literal)) {
            needed.set(literal);
            pending.push(literal);
        }
    }

    boolean mayShow(Fault fault) {
        boolean[] may = {false};
        graph.force(fault, (pin, value) -> {
            int lost = value ? 1 : 0;
            may[0] |= needed.get((pin & ~1) | lost) && seen[graph.pins[pin] ^ lost] != 0;
        });
        return may[0];
    }

    /** Whether the good machine has had the other value on one of the fault's lines. */
    boolean wasExcited(Fault fault) {
        return fault.singles().stream()
                .anyMatch(single -> seen[graph.literal(single.line()) ^ (single.value() ? 1 : 0)] != 0);
    }
}
