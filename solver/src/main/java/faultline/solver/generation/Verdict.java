package faultline.solver.generation;

import faultline.solver.circuit.Cube;

/** What is known about one fault's tests. */
public sealed interface Verdict {
    Verdict REDUNDANT = new Redundant();
    Verdict UNTESTABLE = new Untestable();
    Verdict UNDECIDED = new Undecided();

    /** Every filling of the cube is allowed and detects the fault. */
    record Detected(Cube cube) implements Verdict {}

    /** Proven: no vector detects it. */
    record Redundant() implements Verdict {}

    /** Proven: some vector would detect it, but none that the constraints and masks allow. */
    record Untestable() implements Verdict {}

    /** A limit was reached first. */
    record Undecided() implements Verdict {}
}
