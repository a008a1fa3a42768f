package faultline.server.design;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.TestPattern;
import faultline.server.design.lowering.Behaviour;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes a pattern true at a chip's pins, where edges come one after another and clocks are never quite together. */
final class PinPatterns {
    private PinPatterns() {}

    /** The pattern with each clock at its idle level, and with X for each capture that would be a race. */
    static TestPattern of(Design design, TestPattern pattern) {
        Behaviour behaviour = design.behaviour();
        Ports ports = design.ports();
        Map<Integer, Boolean> clocks = behaviour.clocks().clockPins();
        char[] vector = pattern.vector().toCharArray();
        char[] response = Objects.requireNonNull(pattern.response()).toCharArray();
        boolean says = pattern.vector().contains("P") || pattern.vector().contains("I");
        for (int start = 0; start < vector.length; start += ports.vectorWidth() + 1) {
            String inputs = new String(vector, start, ports.inputCount());
            boolean isMarked = inputs.contains("P") || inputs.contains("I");
            List<Integer> pulsing = clocks.keySet().stream()
                    .filter(pin -> !isMarked || inputs.charAt(ports.vectorBit(pin)) == BitsSyntax.PULSE)
                    .toList();
            BitSet racing = behaviour.domains().racingUnder(pulsing);
            if (!racing.isEmpty() || !says) {
                racing.or(behaviour.domains().afterLeadingEdge());
            }
            racing.stream()
                    .forEach(flipFlop ->
                            response[ports.outputCount() + ports.vectorBit(flipFlop) - ports.inputCount()] = 'X');
            if (!racing.isEmpty() && start == 0 && vector.length > ports.vectorWidth()) {
                Arrays.fill(response, 'X');
            }
            for (Map.Entry<Integer, Boolean> clock : clocks.entrySet()) {
                int bit = start + ports.vectorBit(clock.getKey());
                vector[bit] = BitsSyntax.Positional.isMark(vector[bit]) ? vector[bit] : clock.getValue() ? '1' : '0';
            }
        }
        return new TestPattern(pattern.number(), new String(vector), new String(response), pattern.span());
    }

    /**
     * The pattern for a testbench that sets the flip-flops directly. That gives each the loaded values, so it cannot follow a
     * stated pulse from one edge to the next. Nor does a reset that is held active undo what it sets.
     */
    static TestPattern direct(Design design, TestPattern pattern) {
        Ports ports = design.ports();
        char[] vector = pattern.vector().toCharArray();
        char[] response = Objects.requireNonNull(pattern.response()).toCharArray();
        for (int bit = ports.inputCount();
                bit < ports.vectorWidth() && !design.netlist().flipFlops().isEmpty();
                bit++) {
            vector[bit] = design.behaviour()
                    .heldBy(ports.vectorSignal(bit))
                    .map(held -> held ? '1' : '0')
                    .orElse(vector[bit]);
        }
        BitSet trailing = design.behaviour().domains().afterLeadingEdge();
        if (pattern.vector().contains("P") && !trailing.isEmpty()) {
            trailing.stream()
                    .forEach(flipFlop ->
                            response[ports.outputCount() + ports.vectorBit(flipFlop) - ports.inputCount()] = 'X');
            if (vector.length > ports.vectorWidth()) {
                Arrays.fill(response, 'X');
            }
        }
        return new TestPattern(pattern.number(), new String(vector), new String(response), pattern.span());
    }
}
