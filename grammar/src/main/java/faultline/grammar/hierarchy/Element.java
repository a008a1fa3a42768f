package faultline.grammar.hierarchy;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One thing in a block. Its numbers are the block's nets. */
public sealed interface Element {
    Span span();

    record Gate(int output, GateNetwork gates, Span span) implements Element {}

    /** Two names for one net. */
    record Alias(int target, int source, Span span) implements Element {}

    /** A constant, which exists only if something uses it. A warning goes with one that stands in for no value. */
    record Tie(int net, boolean value, @Nullable String warning, Span span) implements Element {}

    /** A flip-flop outside any cell. Its levels mean what {@code Hardware.FlipFlop}'s do. */
    record Register(int output, GateNetwork next, @Nullable NetLevel clock, List<NetLevel> resets, Span span)
            implements Element {}

    /** A cell or another block. */
    record Instance(Word type, String name, List<Connection> connections, Span span) implements Element {}

    record NetLevel(int net, boolean value) {}

    /**
     * What one port of an instance is connected to.
     *
     * @param port empty where the connection goes by position
     * @param nets from the right; none for an open port
     * @param padding the net that fills a wider port, for a constant, which fits any width
     */
    record Connection(String port, List<Integer> nets, OptionalInt padding, Span span) {}
}
