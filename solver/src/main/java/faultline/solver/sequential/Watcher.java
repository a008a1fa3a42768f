package faultline.solver.sequential;

/** Looks at the strobed outputs of faulty machines. Threads call it at once, but never about the same fault. */
interface Watcher {
    /**
     * An output at which some lanes differ from the good machine. Returns the lanes that need no more simulation.
     *
     * @param good 0, 1 or X
     * @param ones the live lanes in which it is 1, as {@code zeros} are those in which it is 0
     */
    long see(Step step, int output, char good, long ones, long zeros, FaultGroup group);
}
