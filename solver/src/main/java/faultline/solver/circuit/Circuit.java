package faultline.solver.circuit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable combinational circuit, with what the tester may apply and can see.
 *
 * <p>A <b>node</b> is an input or a gate. Node i is bit i of a vector, and every gate comes after its sources. Each bit
 * of a response has a buffer node of its own. <b>Pins</b> are numbered through the whole circuit, gate by gate. A
 * <b>line</b>, where a fault can be, is a node's stem or a pin.
 *
 * <p>Constraints and masks belong to the circuit, so every simulator and solver honours them by itself.
 */
public final class Circuit {
    private final Structure structure;
    private final int[] outputs;
    private final List<Constraint> constraints;
    private final BitSet masked;
    private final int[] visibleBitOfNode;
    private final boolean[] reachesVisibleOutput;
    private final boolean[] carries;
    private final @Nullable Origin origin;
    private final List<Constraint> precautions;
    private volatile @Nullable Circuit unrestricted;
    private volatile @Nullable Circuit lenient;

    Circuit(Structure structure, int[] outputs, List<Constraint> constraints, BitSet masked) {
        this(structure, outputs, constraints, List.of(), masked, null);
    }

    private Circuit(
            Structure structure,
            int[] outputs,
            List<Constraint> constraints,
            List<Constraint> precautions,
            BitSet masked,
            @Nullable Origin origin) {
        this.structure = structure;
        this.origin = origin;
        this.precautions = precautions;
        this.outputs = outputs;
        this.constraints = List.copyOf(constraints);
        this.masked = (BitSet) masked.clone();
        visibleBitOfNode = new int[structure.logic.length];
        Arrays.fill(visibleBitOfNode, -1);
        for (int bit = masked.nextClearBit(0); bit < outputs.length; bit = masked.nextClearBit(bit + 1)) {
            visibleBitOfNode[outputs[bit]] = bit;
        }
        reachesVisibleOutput = reachingVisibleOutputs(new BitSet());
        carries = structure.sideConditions.isEmpty()
                ? reachesVisibleOutput
                : reachingVisibleOutputs(structure.sideConditions);
    }

    private boolean[] reachingVisibleOutputs(BitSet avoided) {
        boolean[] reaches = new boolean[nodeCount()];
        for (int node = reaches.length - 1; node >= 0; node--) {
            boolean found = visibleBitOfNode[node] >= 0;
            for (int fanout = fanoutStart(node); fanout < fanoutEnd(node) && !found; fanout++) {
                found = reaches[fanoutGate(fanout)];
            }
            reaches[node] = found && !avoided.get(node);
        }
        return reaches;
    }

    /** The same gates under other constraints, with these bits of the response masked. */
    public Circuit restricted(List<Constraint> newConstraints, BitSet maskedBits) {
        return new Circuit(structure, outputs, newConstraints, List.of(), maskedBits, origin);
    }

    /** The same with more constraints, which generated tests keep and given ones need not. */
    public Circuit withPrecautions(List<Constraint> more) {
        List<Constraint> all =
                Stream.concat(constraints.stream(), more.stream()).toList();
        return new Circuit(structure, outputs, all, List.copyOf(more), masked, origin);
    }

    /** The same with other bits of the response masked. */
    public Circuit masking(BitSet maskedBits) {
        return new Circuit(structure, outputs, constraints, precautions, maskedBits, origin);
    }

    /** The circuit on which given tests are judged: this one without its precautions. */
    public Circuit lenient() {
        if (lenient == null) {
            lenient = precautions.isEmpty()
                    ? this
                    : restricted(constraints.subList(0, constraints.size() - precautions.size()), masked);
        }
        return lenient;
    }

    public Circuit rewriting(Origin plain) {
        return new Circuit(structure, outputs, constraints, precautions, masked, plain);
    }

    public Optional<Origin> origin() {
        return Optional.ofNullable(origin);
    }

    /** Where a fault without a test is redundant: the same gates with no constraint and no mask, or the {@link Origin}. */
    public Circuit unrestricted() {
        if (unrestricted == null) {
            unrestricted =
                    origin != null ? origin.circuit() : isRestricted() ? restricted(List.of(), new BitSet()) : this;
        }
        return unrestricted;
    }

    /** The same gates, unrestricted, with this node as the only output. */
    public Circuit observing(int node) {
        return new Circuit(structure, new int[] {node}, List.of(), new BitSet());
    }

    public boolean isRestricted() {
        return origin != null || !constraints.isEmpty() || !masked.isEmpty();
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    public BitSet maskedBits() {
        return (BitSet) masked.clone();
    }

    public boolean isMasked(int responseBit) {
        return masked.get(responseBit);
    }

    public int nodeCount() {
        return structure.logic.length;
    }

    public int pinCount() {
        return structure.pinSource.length;
    }

    /** The width of a vector. */
    public int inputCount() {
        return structure.inputCount;
    }

    /** The width of a response. */
    public int outputCount() {
        return outputs.length;
    }

    public int outputNode(int responseBit) {
        return outputs[responseBit];
    }

    /** The unmasked bit of the response that this node is, or -1. */
    public int visibleBit(int node) {
        return visibleBitOfNode[node];
    }

    /** Whether a path leads from the node to an unmasked output. */
    public boolean isObservable(int node) {
        return reachesVisibleOutput[node];
    }

    /**
     * Whether such a path avoids every {@link CircuitBuilder#sideCondition}. A search for a test need follow the fault's effect
     * only through these nodes. That does not hold for the difference between two faults.
     */
    public boolean carries(int node) {
        return carries[node];
    }

    /** The node that has this value too if the given one has it on the path of a fault's effect, or -1. */
    public int rail(int node, int value) {
        return structure.rails.length == 0 ? -1 : structure.rails[2 * node + value];
    }

    public Logic logic(int node) {
        return structure.logic[node];
    }

    /** Whether the node only helps to express a larger gate or a port. It and its branches have no faults. */
    public boolean isInternal(int node) {
        return structure.internal.get(node);
    }

    /**
     * Whether the node is a buffer that no fault's effect passes: it gives its source's good value. That is how a circuit
     * says what the tester expects. A tap is none of its source's fanouts.
     */
    public boolean isTap(int node) {
        return structure.taps.length > 0 && pinEnd(node) > pinStart(node) && tapOf(pinSource(pinStart(node))) == node;
    }

    /** The node's tap, or 0 if it has none. */
    public int tapOf(int node) {
        return structure.taps.length == 0 ? 0 : structure.taps[node];
    }

    /** A gate's pins run from here up to {@link #pinEnd}. */
    public int pinStart(int node) {
        return structure.pinStart[node];
    }

    public int pinEnd(int node) {
        return structure.pinStart[node + 1];
    }

    public int pinSource(int pin) {
        return structure.pinSource[pin];
    }

    public int pinGate(int pin) {
        return structure.pinGate[pin];
    }

    /** A node's fanouts run from here up to {@link #fanoutEnd}, in the order of their pins. */
    public int fanoutStart(int node) {
        return structure.fanoutStart[node];
    }

    public int fanoutEnd(int node) {
        return structure.fanoutStart[node + 1];
    }

    public int fanoutCount(int node) {
        return fanoutEnd(node) - fanoutStart(node);
    }

    public int fanoutPin(int fanout) {
        return structure.fanoutPin[fanout];
    }

    public int fanoutGate(int fanout) {
        return structure.fanoutGate[fanout];
    }

    /** The line on the way into a pin: its branch, or the source's stem if that has no other fanout. */
    public int lineInto(int pin) {
        return fanoutCount(pinSource(pin)) == 1 ? pinSource(pin) : nodeCount() + pin;
    }

    /** The line that is the branch into a pin. */
    public int branch(int pin) {
        return nodeCount() + pin;
    }

    /** The node whose good value a fault on the line must equal in order to act, or -1 if it always acts. */
    public int guard(int line) {
        return structure.guards.length == 0 ? -1 : structure.guards[driver(line)];
    }

    /** For inner loops: where each node's pins start, and each pin's source. They must not be changed. */
    public int[] pinStarts() {
        return structure.pinStart;
    }

    public int[] pinSources() {
        return structure.pinSource;
    }

    public boolean isStem(int line) {
        return line < nodeCount();
    }

    /** The pin that a line which is no stem feeds. */
    public int pinOf(int branchLine) {
        return branchLine - nodeCount();
    }

    /** The node whose good value a line carries. */
    public int driver(int line) {
        return isStem(line) ? line : pinSource(pinOf(line));
    }

    /** The first node whose value a fault on the line can change. */
    public int firstAffected(int line) {
        return isStem(line) ? line : pinGate(pinOf(line));
    }
}
