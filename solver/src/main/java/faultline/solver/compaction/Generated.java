package faultline.solver.compaction;

import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.compaction.covering.PrimalDual;
import faultline.solver.diagnosis.Classes;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A generated test set, and what is proven about it.
 *
 * @param tests the given tests and then the new ones, which hold X bits only if the recipe asks for that
 * @param complete whether the set is known to do all that the recipe asks, as far as its size allows
 * @param classes for a diagnostic set, the classes of its detected faults
 * @param detecting how many of the first tests detect all that the set detects: a good part needs no more
 * @param mostDetectable for a set of one vector, proven: no vector detects more faults
 * @param rounds those of the primal-dual loop, if it ran
 * @param tooLargeToSearch whether a search for a better set was left out for want of room
 */
public record Generated(
        TestSet tests,
        boolean complete,
        LowerBound bound,
        Optional<Classes> classes,
        int detecting,
        OptionalInt mostDetectable,
        List<PrimalDual.Round> rounds,
        boolean tooLargeToSearch) {
    /** Whether it is proven that no smaller set does as much. */
    public boolean isOptimal() {
        return complete
                && tests.count(FaultStatus.UNDETECTED) == 0
                && tests.vectors().size() == bound.vectors();
    }
}
