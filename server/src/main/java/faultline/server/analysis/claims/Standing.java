package faultline.server.analysis.claims;

/** What is known about a claim. Both of the first two are proven. */
public enum Standing {
    HOLDS,
    FAILS,
    UNDECIDED
}
