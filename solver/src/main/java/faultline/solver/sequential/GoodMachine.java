package faultline.solver.sequential;

/** The machine without a fault. A <b>frame</b> is a row of its values in one repeat of a step: -1 for yes and 0 for no. */
public final class GoodMachine {
    final AndGraph graph;
    final String first;

    /** Whether each literal has been 1 in a step that was taken. */
    final byte[] seen;

    private final byte[] state;
    private final byte[] scratch;

    /** {@code first} is the value of each bit of the state: 0, 1 or X. */
    public GoodMachine(Machine machine, String first) {
        this(new AndGraph(machine), first);
    }

    GoodMachine(AndGraph graph, String first) {
        this.graph = graph;
        this.first = first;
        seen = new byte[2 * graph.size];
        scratch = new byte[2 * graph.size];
        state = new byte[2 * graph.machine.states()];
        put(first, state, 0);
    }

    /** Takes a step, and returns the outputs that can be strobed in it. */
    public String take(Step step) {
        boolean repeats = noted(step, 0);
        char[] outputs = new char[graph.machine.strobed()];
        for (int bit = 0; bit < outputs.length; bit++) {
            outputs[bit] = graph.machine.logic().isMasked(bit) ? 'X' : valueOf(scratch, graph.firstOutput + bit);
        }
        for (int repeat = 1; repeats; repeat++) {
            repeats = noted(step, repeat);
        }
        return new String(outputs);
    }

    /** The outputs, masked ones too, that these inputs of a step would give. The state stays as it is. */
    public String outputsUnder(String inputs) {
        byte[] before = state.clone();
        evaluate(new Step(inputs, null, 0, 0), 0, scratch);
        System.arraycopy(before, 0, state, 0, state.length);
        char[] outputs = new char[graph.machine.strobed()];
        for (int bit = 0; bit < outputs.length; bit++) {
            outputs[bit] = valueOf(scratch, graph.firstOutput + bit);
        }
        return new String(outputs);
    }

    private boolean noted(Step step, int repeat) {
        boolean repeats = evaluate(step, repeat, scratch);
        for (int rail = 0; rail < seen.length; rail++) {
            seen[rail] |= scratch[rail];
        }
        return repeats;
    }

    static char valueOf(byte[] frame, int node) {
        return frame[2 * node] != 0 ? '1' : frame[2 * node + 1] != 0 ? '0' : 'X';
    }

    /** Fills a frame and moves the state on. Says whether the step needs another repeat. */
    boolean evaluate(Step step, int repeat, byte[] frame) {
        frame[0] = -1;
        put(step.inputs(), frame, 2);
        boolean moves = false;
        for (int node = 1; node <= graph.machine.pulses(); node++) {
            moves |= repeat == 0 && frame[2 * node + 1] == 0;
            if (repeat > 0) {
                frame[2 * node] = 0;
                frame[2 * node + 1] = -1;
            }
        }
        System.arraycopy(state, 0, frame, 2 * graph.firstState, state.length);
        sweep(graph.pins, 2 * graph.firstGate, frame);
        for (int rail = 0; rail < state.length; rail++) {
            byte next =
                    (byte) (frame[2 * graph.firstNextState + rail] & (repeat < Machine.PATIENCE ? -1 : state[rail]));
            moves |= next != state[rail];
            state[rail] = next;
        }
        return moves && graph.machine.settles();
    }

    private static void sweep(int[] pins, int first, byte[] frame) {
        for (int at = first; at < pins.length; at += 2) {
            int a = pins[at];
            int b = pins[at + 1];
            frame[at] = (byte) (frame[a] & frame[b]);
            frame[at + 1] = (byte) (frame[a ^ 1] | frame[b ^ 1]);
        }
    }

    private static void put(String bits, byte[] rails, int first) {
        for (int bit = 0; bit < bits.length(); bit++) {
            rails[first + 2 * bit] = (byte) (bits.charAt(bit) == '1' ? -1 : 0);
            rails[first + 2 * bit + 1] = (byte) (bits.charAt(bit) == '0' ? -1 : 0);
        }
    }

    /** The two rails of each bit of the state. */
    byte[] state() {
        return state;
    }
}
