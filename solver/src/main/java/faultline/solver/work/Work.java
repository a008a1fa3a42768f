package faultline.solver.work;

/** The unit of {@code --work}: a thousand elementary steps, such as evaluating a gate. */
public final class Work {
    private static final int STEPS_PER_UNIT = 1000;
    private static final int STEPS_PER_CONFLICT = 5000;

    private static final int STEPS_PER_NEW_VARIABLE = 150;
    private static final int STEPS_PER_VARIABLE = 20;

    private Work() {}

    /** Rounds up, so that every bit of work counts. */
    public static long ofSteps(long steps) {
        return steps / STEPS_PER_UNIT + 1;
    }

    public static long toSteps(long units) {
        return Math.min(units, Long.MAX_VALUE / STEPS_PER_UNIT / 2) * STEPS_PER_UNIT;
    }

    /** For conflicts of the SAT solver. */
    public static long ofConflicts(long conflicts) {
        return ofSteps(stepsOfConflicts(conflicts));
    }

    public static long stepsOfConflicts(long conflicts) {
        return conflicts * STEPS_PER_CONFLICT;
    }

    /** For starting a search of the SAT solver, with some of its variables newly written as clauses. */
    public static long ofVariables(long added, long all) {
        return ofSteps(added * STEPS_PER_NEW_VARIABLE + all * STEPS_PER_VARIABLE);
    }

    /** The conflicts that use up this many units. */
    public static long toConflicts(long units) {
        return units / (STEPS_PER_CONFLICT / STEPS_PER_UNIT) + 1;
    }
}
