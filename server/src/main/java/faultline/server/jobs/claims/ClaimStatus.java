package faultline.server.jobs.claims;

/** What is known about a claim. Both of the first two are proven. */
public enum ClaimStatus {
    HOLDS,
    FAILS,
    UNDECIDED
}
