package faultline.solver.sequential;

import faultline.solver.circuit.Circuit;

/**
 * A circuit whose last outputs are fed back to its last inputs, one step later.
 *
 * @param pulses how many of the first inputs are 1 for no more than one step
 * @param states how many bits are fed back
 * @param strobed how many of the first outputs can be seen, unless they are masked
 * @param settles whether a change of state can cause another, so that a step is repeated until nothing changes
 */
public record Machine(Circuit logic, int pulses, int states, int strobed, boolean settles) {
    /** A machine that still changes after this many repeats oscillates. From then on, a bit that changes becomes X. */
    public static final int PATIENCE = 128;

    /** The inputs that a step gives. */
    public int inputs() {
        return logic.inputCount() - states;
    }
}
