package faultline.server.schematic;

import java.util.List;
import java.util.stream.Collectors;

/** What a wire carries: {@code 1}, or {@code 1/0} for good and faulty, or {@code 1/0/1} for good, A and B. */
record Reading(String text, Effect effect) {
    static final Reading UNKNOWN = new Reading("", Effect.NONE);

    /** Room is kept for this, so that no value moves a gate. */
    static final String WIDEST = "1/0/1";

    /** Which faults change the value. Each has its own line style, so that colour is never the only sign. */
    enum Effect {
        NONE("good", Palette.INK, "none"),
        FIRST("first", Palette.FIRST_FAULT, "none"),
        SECOND("second", Palette.SECOND_FAULT, "7 4"),
        BOTH("both", Palette.BOTH_FAULTS, "2 3"),
        SUSPECTED("suspect", Palette.SUSPECT, "none");

        final String style;
        final String colour;
        final String dashes;

        Effect(String style, String colour, String dashes) {
            this.style = style;
            this.colour = colour;
            this.dashes = dashes;
        }
    }

    /** The good value is that of one cycle, or {@code 0~1} for two. */
    static Reading of(String good, List<Character> faulty) {
        boolean first = !faulty.isEmpty() && !good.endsWith(faulty.get(0).toString());
        boolean second = faulty.size() > 1 && !good.endsWith(faulty.get(1).toString());
        if (!first && !second) {
            return new Reading(good, Effect.NONE);
        }
        String text = faulty.stream().map(String::valueOf).collect(Collectors.joining("/", good + "/", ""));
        return new Reading(text, first && second ? Effect.BOTH : first ? Effect.FIRST : Effect.SECOND);
    }

    /** A wire that some suspect would change. */
    static Reading suspected(String good) {
        return new Reading(good + (good.endsWith("X") ? "" : good.endsWith("1") ? "/0" : "/1"), Effect.SUSPECTED);
    }

    boolean isFaulty() {
        return effect != Effect.NONE;
    }
}
