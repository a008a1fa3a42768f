package faultline.grammar.testbench;

/**
 * The edge at an input on which a flip-flop captures.
 *
 * @param input a bit of the vector
 */
public record ClockEdge(int input, boolean rising) {}
