package faultline.server.editor.snapshot;

import faultline.server.design.GivenTest;
import java.util.List;

/**
 * How a document's tests stand with its circuit.
 *
 * @param passing those that a good part passes, which alone count as coverage
 * @param failing how many others there are, where a line or a file that was written for other ports counts as one
 */
public record TestStanding(List<GivenTest> passing, int failing) {}
