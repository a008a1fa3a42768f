package faultline.grammar.tester;

import java.util.Locale;

/**
 * One period of a tester's clock.
 *
 * @param inputs for each input of the {@link TesterPins}: 0, 1, X for either, or P for a pulse
 * @param outputs for each output: the 0 or 1 that is expected, or X for no strobe
 */
public record Cycle(Kind kind, String inputs, String outputs) {
    public enum Kind {
        /** Nothing pulses, while scan enable settles. */
        SETUP,
        SHIFT,
        /** The one cycle of a test. */
        CAPTURE,
        /** The first of a test's two cycles. */
        LAUNCH,
        /** The second. */
        AT_SPEED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
