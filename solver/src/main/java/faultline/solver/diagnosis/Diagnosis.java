package faultline.solver.diagnosis;

import faultline.solver.fault.Fault;
import java.util.List;

/** The answer to an {@link Inquiry}. */
public sealed interface Diagnosis {
    /**
     * Sets of one size that explain the part, ascending, when it is proven that no smaller set does. For a part that
     * passes, that is {@link Fault#NONE}.
     *
     * @param complete whether it is also proven that there are no others
     */
    record Explained(List<Fault> sets, boolean complete) implements Diagnosis {
        public int size() {
            return sets.get(0).size();
        }
    }

    /** Proven: no set within the inquiry's bound explains the part. */
    record Unexplained() implements Diagnosis {}

    /** A limit was reached first. It is proven that no set of up to {@code ruledOut} faults explains the part. */
    record Undecided(int ruledOut) implements Diagnosis {}
}
