package faultline.solver.work;

/** The unit of {@code --work}: a thousand elementary steps, such as evaluating a gate. */
public final class Work {
    private static final int STEPS_PER_UNIT = 1000;
    private static final int STEPS_PER_CONFLICT = 5000;

    private Work() {}

    /** Rounds up, so that every bit of work counts. */
    public static long ofSteps(long steps) {
        return steps / STEPS_PER_UNIT + 1;
    }

    /** For conflicts of the SAT solver. */
    public static long ofConflicts(long conflicts) {
        return ofSteps(conflicts * STEPS_PER_CONFLICT);
    }

    /** The conflicts that use up this many units. */
    public static long toConflicts(long units) {
        return units / (STEPS_PER_CONFLICT / STEPS_PER_UNIT) + 1;
    }
}
