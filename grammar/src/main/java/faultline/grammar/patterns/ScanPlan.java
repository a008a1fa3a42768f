package faultline.grammar.patterns;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How a tester loads and unloads a design.
 *
 * @param shiftValues the value of each held input while the chains shift, by its bit of the vector
 * @param clocks the idle value of each clock, by its bit of the vector; empty if the netlist names none
 * @param resets the same for each input that sets or resets flip-flops at once, and that a pattern may pulse
 * @param enables the inputs that have to be at their shift values for the chains to shift
 * @param hasOnePlainEdge whether every flip-flop captures on the first edge of one clock, with no gate
 * @param isWired whether the netlist's own logic shifts the chains, which it does not if they are only declared
 */
public record ScanPlan(
        List<Chain> chains,
        Map<Integer, Boolean> shiftValues,
        Map<Integer, Boolean> clocks,
        Map<Integer, Boolean> resets,
        Set<Integer> enables,
        boolean hasOnePlainEdge,
        boolean isWired) {
    /**
     * A flip-flop in a chain.
     *
     * @param index which of the netlist's flip-flops it is
     * @param inverted whether it holds the inverse of what went in at scan-in
     */
    public record Stage(int index, boolean inverted) {}

    /**
     * A chain's cells run from scan-out, so a cell's place is its position, and the cycle in which it is shifted.
     *
     * @param inverted whether the whole chain inverts
     */
    public record Chain(String name, String scanIn, String scanOut, List<Stage> cells, boolean inverted) {
        /** Turns a cell's bit into the one at scan-in or at scan-out, and back. */
        public char atPin(Stage cell, char bit, boolean atScanIn) {
            boolean flipped = cell.inverted != (inverted && !atScanIn);
            return !flipped || bit == 'X' ? bit : bit == '0' ? '1' : '0';
        }
    }

    public int longestChain() {
        return chains.stream().mapToInt(chain -> chain.cells.size()).max().orElse(0);
    }
}
