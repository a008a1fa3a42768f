package faultline.server.design;

import faultline.grammar.text.Span;
import faultline.solver.diagnosis.Observation;

/**
 * An observation, and where it is written down.
 *
 * @param name what people call it, such as "pattern 7"
 */
public record PartObservation(Observation observation, String name, Span span) {}
