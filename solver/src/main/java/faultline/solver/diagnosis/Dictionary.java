package faultline.solver.diagnosis;

/** How much of a part's answer to each vector is recorded. */
public enum Dictionary {
    /** Which bits failed. */
    FULL_RESPONSE,
    /** Only whether any did. */
    PASS_FAIL
}
