package faultline.server.design;

import faultline.solver.diagnosis.Observation;

/**
 * An observation.
 *
 * @param name what people call it, such as "pattern 7"
 */
public record PartObservation(Observation observation, String name) {}
