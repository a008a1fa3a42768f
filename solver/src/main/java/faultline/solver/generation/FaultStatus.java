package faultline.solver.generation;

import java.util.Locale;

/** How a fault stands with a set of tests. */
public enum FaultStatus {
    DETECTED,
    /** A test exists, but not in the set. */
    UNDETECTED,
    REDUNDANT,
    UNTESTABLE,
    UNDECIDED;

    public static FaultStatus of(Verdict verdict) {
        if (verdict instanceof Verdict.Detected) {
            return DETECTED;
        }
        return verdict instanceof Verdict.Redundant
                ? REDUNDANT
                : verdict instanceof Verdict.Untestable ? UNTESTABLE : UNDECIDED;
    }

    /** Whether coverage counts the fault. An undecided one counts. */
    public boolean countsAsTestable() {
        return this != REDUNDANT && this != UNTESTABLE;
    }

    /** The word for it in reports. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
