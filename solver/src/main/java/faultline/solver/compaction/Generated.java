package faultline.solver.compaction;

import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.diagnosis.Classes;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import java.util.Optional;

/**
 * A generated test set, and what is proven about it.
 *
 * @param tests the given tests and then the new ones, which hold X bits only if the recipe asks for that
 * @param complete whether the set is known to do all that the recipe asks, as far as its size allows
 * @param classes for a diagnostic set, the classes of its detected faults
 * @param tooLargeToSearch whether a search for a better set was left out for want of room
 */
public record Generated(
        TestSet tests, boolean complete, LowerBound bound, Optional<Classes> classes, boolean tooLargeToSearch) {
    /** Whether it is proven that no smaller set does as much. */
    public boolean isOptimal() {
        return complete
                && tests.count(FaultStatus.UNDETECTED) == 0
                && tests.vectors().size() == bound.vectors();
    }
}
