package faultline.grammar.cells;

import java.util.Optional;
import java.util.regex.Pattern;

/** The names that libraries and layout tools give to power, ground and well pins, and to the nets on them. */
public final class SupplyNames {
    private static final Pattern POWER =
            Pattern.compile("(?i)([a-z]{1,2}_?)?(vdd|vcc|v[ad]?pwr)\\w*|vpb|vbp|vnw|vdnw|biasnw");
    private static final Pattern GROUND = Pattern.compile("(?i)([a-z]{1,2}_?)?(vss|gnd)\\w*|vnb|vbn|vpw|biaspw|vsub");

    private SupplyNames() {}

    /** The level that a name suggests, if it is a supply's. */
    public static Optional<Boolean> level(String name) {
        return POWER.matcher(name).matches()
                ? Optional.of(true)
                : GROUND.matcher(name).matches() ? Optional.of(false) : Optional.empty();
    }
}
