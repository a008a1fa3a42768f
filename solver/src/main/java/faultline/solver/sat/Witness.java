package faultline.solver.sat;

import faultline.solver.circuit.Cube;
import java.util.function.Supplier;

/** The answer to "is there a vector on which ...?". */
public sealed interface Witness {
    Witness IMPOSSIBLE = new Impossible();
    Witness UNDECIDED = new Undecided();

    /** Asks for the cube only if the outcome is satisfiable. */
    static Witness of(Outcome outcome, Supplier<Cube> cube) {
        return switch (outcome) {
            case SATISFIABLE -> new Found(cube.get());
            case UNSATISFIABLE -> IMPOSSIBLE;
            case UNKNOWN -> UNDECIDED;
        };
    }

    /** Yes: every filling of this cube is one. */
    record Found(Cube cube) implements Witness {}

    /** No, and that is proven. */
    record Impossible() implements Witness {}

    /** A limit was reached first. */
    record Undecided() implements Witness {}
}
