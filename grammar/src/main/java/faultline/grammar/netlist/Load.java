package faultline.grammar.netlist;

/** One use of a signal. */
public sealed interface Load {
    /** Pin {@code pin}, from 0, of the gate or flip-flop that defines the signal {@code gate}. */
    record Pin(int gate, int pin) implements Load {}

    /** The {@code OUTPUT} at this index of {@link Netlist#outputs}. */
    record Port(int output) implements Load {}
}
