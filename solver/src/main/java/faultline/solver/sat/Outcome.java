package faultline.solver.sat;

public enum Outcome {
    SATISFIABLE,
    UNSATISFIABLE,
    /** A limit was reached first. */
    UNKNOWN
}
