package faultline.server.jobs.signoff;

/** What may be wrong with a pin. A slow one is stuck for one cycle. */
public enum PinDefect {
    STUCK_AT_0("0", "stuck at 0", false, false),
    STUCK_AT_1("1", "stuck at 1", true, false),
    SLOW_TO_RISE("str", "slow to rise", false, true),
    SLOW_TO_FALL("stf", "slow to fall", true, true);

    final String cell;
    final boolean value;
    final boolean isSlow;
    private final String phrase;

    PinDefect(String cell, String phrase, boolean value, boolean isSlow) {
        this.cell = cell;
        this.phrase = phrase;
        this.value = value;
        this.isSlow = isSlow;
    }

    public String phrase() {
        return phrase;
    }
}
