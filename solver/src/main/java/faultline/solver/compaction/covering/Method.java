package faultline.solver.compaction.covering;

/** How a subset is chosen. */
public enum Method {
    /** Row-weighting local search, with a short attempt at a proof. It uses up a limited budget. */
    SEARCH,
    /** Goes on until the subset is proven smallest. */
    EXACT,
    /** Recursive rounding of the linear program. */
    RECURSIVE,
    /** Randomized rounding of the linear program. */
    RANDOMIZED,
    GREEDY
}
