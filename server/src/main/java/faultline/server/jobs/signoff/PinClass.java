package faultline.server.jobs.signoff;

import java.util.Locale;

/** How a pin's fault stands at sign-off. */
public enum PinClass {
    SIMULATED("DS"),
    IMPLIED("DI"),
    UNDETECTABLE("UD"),
    UNTESTABLE("AU"),
    UNDETECTED("ND"),
    UNDECIDED("ND");

    private final String code;

    PinClass(String code) {
        this.code = code;
    }

    /** The trade's two letters. */
    public String code() {
        return code;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isDetected() {
        return this == SIMULATED || this == IMPLIED;
    }
}
