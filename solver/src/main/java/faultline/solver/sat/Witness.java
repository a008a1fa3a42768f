package faultline.solver.sat;

import faultline.solver.circuit.Cube;

/** The answer to "is there a vector on which ...?". */
public sealed interface Witness {
    Witness IMPOSSIBLE = new Impossible();
    Witness UNDECIDED = new Undecided();

    /** Yes: every filling of this cube is one. */
    record Found(Cube cube) implements Witness {}

    /** No, and that is proven. */
    record Impossible() implements Witness {}

    /** A limit was reached first. */
    record Undecided() implements Witness {}
}
