package faultline.solver.fault;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.Origin;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Both faults of every stem and fanout branch, and their classes under gate-local equivalence. A class is represented
 * by its member nearest the outputs. Lists run node by node, each stem before its branches. A
 * circuit that has an {@link Origin} has the faults and classes which that lists.
 */
public final class FaultList {
    private final Circuit circuit;
    private final int[] representative;

    private final boolean onlyThroughBuffers;

    public FaultList(Circuit circuit) {
        this(circuit, false);
    }

    /** The same faults, collapsed only through buffers and inverters, as slow lines are. */
    public static FaultList throughBuffers(Circuit circuit) {
        return new FaultList(circuit, true);
    }

    private FaultList(Circuit circuit, boolean onlyThroughBuffers) {
        this.circuit = circuit;
        this.onlyThroughBuffers = onlyThroughBuffers;
        representative = new int[2 * (circuit.nodeCount() + circuit.pinCount())];
        Arrays.setAll(
                representative,
                circuit.origin()
                        .<IntUnaryOperator>map(origin -> origin::representative)
                        .orElse(stuckAt -> stuckAt));
        if (circuit.origin().isEmpty()) {
            collapse();
        }
    }

    /**
     * One fault of a rewritten circuit.
     *
     * @param counterpart the same fault in the plain circuit, or {@link Fault#NONE}
     * @param isListed false for one that can only be named
     */
    public record Entry(Fault fault, Fault representative, Fault counterpart, boolean isListed) {}

    /** The rewrite of a plain circuit, with these as its faults. */
    public static Circuit declare(Circuit rewrite, List<Entry> entries, Circuit plain) {
        int[] representative = IntStream.range(0, 2 * (rewrite.nodeCount() + rewrite.pinCount()))
                .toArray();
        int[] counterpart = new int[representative.length];
        Arrays.fill(counterpart, -1);
        for (Entry entry : entries) {
            representative[entry.fault.member(0)] = entry.representative.member(0);
            counterpart[entry.fault.member(0)] =
                    entry.counterpart.members().findAny().orElse(-1);
        }
        int[] listed = entries.stream()
                .filter(Entry::isListed)
                .mapToInt(entry -> entry.fault.member(0))
                .toArray();
        return rewrite.rewriting(new Origin(plain, listed, representative, counterpart));
    }

    private void collapse() {
        for (int gate = circuit.nodeCount() - 1; gate >= 0; gate--) {
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
                for (int value = 0; value < 2; value++) {
                    if (passesOn(pin, value)) {
                        int output = 2 * gate + (circuit.logic(gate).isInverting() ? 1 - value : value);
                        representative[2 * circuit.lineInto(pin) + value] = representative[output];
                    }
                }
            }
        }
    }

    /** Whether a pin stuck at the value is the same as its gate's output being stuck. */
    private boolean passesOn(int pin, int value) {
        int gate = circuit.pinGate(pin);
        if (circuit.isInternal(gate) || circuit.isInternal(circuit.pinSource(pin))) {
            return false;
        }
        Logic logic = circuit.logic(gate);
        int guard = circuit.guard(gate);
        if (guard >= 0 || circuit.guard(circuit.pinSource(pin)) >= 0) {
            // A condition passes only through a buffer or an inverter whose guard mirrors it.
            return guard >= 0
                    && hasOnePin(gate)
                    && hasOnePin(guard)
                    && circuit.logic(guard).isInverting() == logic.isInverting()
                    && circuit.pinSource(circuit.pinStart(guard)) == circuit.guard(circuit.pinSource(pin));
        }
        return hasOnePin(gate) || (!onlyThroughBuffers && !logic.isParity() && logic.controllingValue() == value);
    }

    private boolean hasOnePin(int gate) {
        return circuit.pinEnd(gate) - circuit.pinStart(gate) == 1;
    }

    /** Every single fault. */
    public List<Fault> all() {
        return list(select(stuckAt -> true));
    }

    /** One fault of each class. */
    public List<Fault> collapsed() {
        return list(representatives());
    }

    /** The same as numbers, with no object for each. */
    int[] representatives() {
        return select(stuckAt -> representative[stuckAt] == stuckAt);
    }

    /** The member of a single fault's class that the collapsed list holds. A multiple fault stands for itself. */
    public Fault representative(Fault fault) {
        return fault.isSingle() ? Fault.of(representative[fault.member(0)]) : fault;
    }

    int representative(int stuckAt) {
        return representative[stuckAt];
    }

    /** The class of a single fault, its representative first. */
    public List<Fault> members(Fault single) {
        IntStack members = new IntStack();
        int first = representative[single.member(0)];
        members.add(first);
        if (circuit.origin().isPresent()) {
            members.add(select(stuckAt -> stuckAt != first && representative[stuckAt] == first));
            return list(members.toArray());
        }
        for (int i = 0; i < members.size(); i++) {
            int gate = StuckAt.line(members.get(i));
            if (!circuit.isStem(gate)) {
                continue;
            }
            int value = (members.get(i) & 1) ^ (circuit.logic(gate).isInverting() ? 1 : 0);
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
                if (passesOn(pin, value)) {
                    members.add(2 * circuit.lineInto(pin) + value);
                }
            }
        }
        return list(members.toArray());
    }

    /** Visits the lines of a node that have faults: its stem, and its branches if it has several fanouts. */
    public static void forEachLine(Circuit circuit, int node, IntConsumer lines) {
        if (circuit.isInternal(node)) {
            return;
        }
        lines.accept(node);
        if (circuit.fanoutCount(node) > 1) {
            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                lines.accept(circuit.lineInto(circuit.fanoutPin(fanout)));
            }
        }
    }

    private static List<Fault> list(int[] stuckAts) {
        return Arrays.stream(stuckAts).mapToObj(stuckAt -> Fault.of(stuckAt)).toList();
    }

    private int[] select(IntPredicate wanted) {
        if (circuit.origin().isPresent()) {
            return circuit.origin().get().listed().filter(wanted).toArray();
        }
        IntStack faults = new IntStack();
        IntConsumer addBothValues = line -> {
            for (int stuckAt = 2 * line; stuckAt <= 2 * line + 1; stuckAt++) {
                if (wanted.test(stuckAt)) {
                    faults.add(stuckAt);
                }
            }
        };
        for (int node = 0; node < circuit.nodeCount(); node++) {
            forEachLine(circuit, node, addBothValues);
        }
        return faults.toArray();
    }
}
