package faultline.server.editor.actions;

import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.work.Budget;
import java.time.Duration;

/** What the actions that shorten a cube share. */
final class Shortening {
    /** Someone is waiting for the line, and further bits come ever more slowly. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private Shortening() {}

    static Budget within(Budget budget) {
        return budget.withTimeLimit(PATIENCE);
    }

    /** "2 bits (proven shortest)". */
    static String describe(Design design, Shortest answer, Cube cube) {
        return Phrases.count(design.vectors().specifiedCount(cube), "bit")
                + (answer instanceof Shortest.Proven ? " (proven shortest)" : " (best found)");
    }
}
