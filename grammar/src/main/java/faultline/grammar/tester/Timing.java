package faultline.grammar.tester;

import java.math.BigDecimal;

/**
 * When things happen in a tester's cycle, in picoseconds. Inputs change as it begins, and outputs are strobed before the pulse.
 *
 * @param launchToCapture from one pulse of a two-cycle test to the other; at most the period
 */
public record Timing(long period, long launchToCapture) {
    public static final Timing DEFAULT = new Timing(100_000, 100_000);

    /** The moments of the strobe, and of a pulse's leading and trailing edge. */
    public record Edges(long strobe, long lead, long trail) {}

    /** Every cycle lasts one period. So a launch comes late in its cycle, and the capture early in the next. */
    public Edges edges(Cycle.Kind kind) {
        long span = kind == Cycle.Kind.LAUNCH || kind == Cycle.Kind.AT_SPEED ? launchToCapture : period;
        long start = kind == Cycle.Kind.LAUNCH ? period - span : 0;
        return new Edges(start + span * 2 / 5, start + span / 2, start + span * 3 / 4);
    }

    public static String nanoseconds(long picoseconds) {
        return BigDecimal.valueOf(picoseconds, 3).stripTrailingZeros().toPlainString();
    }
}
