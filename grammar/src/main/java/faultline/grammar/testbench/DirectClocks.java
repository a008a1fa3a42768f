package faultline.grammar.testbench;

import java.util.Map;

/**
 * How the inputs reach the flip-flops of a design that has no chains.
 *
 * @param clocks the idle level of each clock, by its bit of the vector
 * @param resets the same for each input that sets or resets flip-flops at once
 * @param idleAtFlipFlops the level between pulses of each flip-flop's clock that an input controls, by its signal
 */
public record DirectClocks(
        Map<Integer, Boolean> clocks, Map<Integer, Boolean> resets, Map<String, Boolean> idleAtFlipFlops) {}
