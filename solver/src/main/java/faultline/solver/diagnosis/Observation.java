package faultline.solver.diagnosis;

import faultline.solver.circuit.Cube;

/**
 * What a part answered to a full vector. Masked bits are never compared, and the vector need not satisfy the constraints.
 *
 * @param response X for each bit that is not known
 * @param failed whether the answer is known to differ from the good one, though the response may not say where
 */
public record Observation(Cube vector, Cube response, boolean failed) {
    public static Observation of(Cube vector, Cube response) {
        return new Observation(vector, response, false);
    }
}
