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

    /** Whether coverage counts the fault. An undecided one counts. */
    public boolean countsAsTestable() {
        return this != REDUNDANT && this != UNTESTABLE;
    }

    /** The word for it in reports. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
