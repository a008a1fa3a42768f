package faultline.solver.sequential;

import java.util.function.Predicate;

/** A sequence that is never held in memory, and can be played again. */
@FunctionalInterface
public interface Steps {
    /** Hands over the steps in order, for as long as the taker answers true. */
    void play(Predicate<Step> taker);
}
