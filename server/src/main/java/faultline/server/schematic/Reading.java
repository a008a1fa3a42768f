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

    static Reading of(boolean good, List<Boolean> faulty) {
        boolean first = !faulty.isEmpty() && faulty.get(0) != good;
        boolean second = faulty.size() > 1 && faulty.get(1) != good;
        if (!first && !second) {
            return new Reading(bit(good), Effect.NONE);
        }
        String text = faulty.stream().map(Reading::bit).collect(Collectors.joining("/", bit(good) + "/", ""));
        return new Reading(text, first && second ? Effect.BOTH : first ? Effect.FIRST : Effect.SECOND);
    }

    /** A wire that some suspect would change. */
    static Reading suspected(boolean good) {
        return new Reading(bit(good) + "/" + bit(!good), Effect.SUSPECTED);
    }

    boolean isFaulty() {
        return effect != Effect.NONE;
    }

    private static String bit(boolean value) {
        return value ? "1" : "0";
    }
}
