package faultline.solver.diagnosis;

import faultline.solver.work.Budget;

/** An engine that answers an {@link Inquiry} exactly. */
@FunctionalInterface
public interface Diagnoser {
    Diagnosis diagnose(Inquiry inquiry, Budget budget);

    static Diagnoser standard() {
        return new SmallestSets();
    }
}
