package faultline.solver.generation.shortest;

/** Which branch and bound proves cubes shortest. Both are exact. */
public enum Engine {
    /** Hitting sets, next to the dual-rail model on Sat4j. */
    SAT,
    /** A constraint model on Choco, over named unknowns. */
    CP
}
