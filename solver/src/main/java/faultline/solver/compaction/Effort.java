package faultline.solver.compaction;

/** How hard to work for a small test set. */
public enum Effort {
    /** Every fault decided, as quickly as possible. */
    FAST,
    /** A compact set, in a time that a person waits for. */
    NORMAL,
    /** Shrinks the set until it meets its lower bound or the budget ends, so the budget needs a limit. */
    MAX
}
