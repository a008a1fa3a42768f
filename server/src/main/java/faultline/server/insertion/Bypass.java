package faultline.server.insertion;

import faultline.grammar.netlist.Hardware;
import org.jspecify.annotations.Nullable;

/**
 * What a pin gets during a test in place of its own net. Clocks, resets and latches are bypassed by the test mode, and the
 * rest only while the chains shift, so that a capture tests their logic.
 *
 * @param input an input of the top module, or null for a constant 0
 * @param only the level of an input without which the pin keeps its own net
 */
record Bypass(Insertion.Purpose purpose, @Nullable String input, boolean isInverted, Hardware.@Nullable Level only) {
    Bypass(Insertion.Purpose purpose, @Nullable String input, boolean isInverted) {
        this(purpose, input, isInverted, null);
    }

    static Bypass constant(Insertion.Purpose purpose, boolean level) {
        return new Bypass(purpose, null, level);
    }

    boolean isOnlyWhileShifting() {
        return purpose != Insertion.Purpose.CLOCK
                && purpose != Insertion.Purpose.RESET
                && purpose != Insertion.Purpose.LATCH;
    }

    Bypass invertedIf(boolean inverts) {
        return new Bypass(purpose, input, isInverted != inverts, only);
    }
}
