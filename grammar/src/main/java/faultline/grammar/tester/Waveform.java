package faultline.grammar.tester;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a tester does at one pin in one cycle. Times are in picoseconds, and only their order matters.
 *
 * @param level what it drives, before and after any pulse: 0, 1, X for either, or Z for nothing
 * @param expected 0, 1, Z, or X for no strobe
 */
record Waveform(char level, boolean pulses, char expected, Timing.Edges edges) {
    private static final Timing.Edges USUAL = Timing.DEFAULT.edges(Cycle.Kind.CAPTURE);
    private static final String CHARACTERS = "01NZLHXTPK";
    private static final List<Waveform> BY_CHARACTER = IntStream.range(0, CHARACTERS.length())
            .mapToObj(i ->
                    new Waveform("01XZZZZZ01".charAt(i), i >= CHARACTERS.indexOf('P'), "XXXX01XZXX".charAt(i), USUAL))
            .toList();

    /** For a pin that has been given nothing yet. */
    static final Waveform UNSET = new Waveform('X', false, 'X', USUAL);

    /** What a character means by custom. P pulses up from 0, and K down from 1. */
    static Optional<Waveform> usual(char character) {
        int index = CHARACTERS.indexOf(Character.toUpperCase(character));
        return index < 0 ? Optional.empty() : Optional.of(BY_CHARACTER.get(index));
    }

    boolean strobes() {
        return expected != 'X';
    }

    /** The level as a bit of a vector. */
    char bit() {
        return level == 'Z' ? 'X' : level;
    }
}
