package faultline.solver.generation.shortest;

import faultline.solver.circuit.Cube;
import faultline.solver.generation.Verdict;

/** The shortest cube found for a goal, and what is proven about it. */
public sealed interface Shortest {
    /** Detected with the cube, if there is one. For two faults, redundant means that they are equivalent. */
    Verdict verdict();

    /** No cube that meets the goal specifies fewer bits. */
    record Proven(Cube cube) implements Shortest {
        @Override
        public Verdict verdict() {
            return new Verdict.Detected(cube);
        }
    }

    /** The cube meets the goal, but a shorter one may exist. */
    record BestFound(Cube cube) implements Shortest {
        @Override
        public Verdict verdict() {
            return new Verdict.Detected(cube);
        }
    }

    /** There is no cube, or none was found in time. */
    record Missing(Verdict verdict) implements Shortest {}

    static Shortest unproven(Verdict verdict) {
        return verdict instanceof Verdict.Detected test ? new BestFound(test.cube()) : new Missing(verdict);
    }
}
