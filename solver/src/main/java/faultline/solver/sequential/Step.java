package faultline.solver.sequential;

import org.jspecify.annotations.Nullable;

/**
 * One change of a machine's inputs. Bits are {@code 0}, {@code 1} and {@code X}.
 *
 * @param recorded null if the outputs are not strobed; else what they were seen to be, before the state follows these inputs
 * @param cycle its number, for reports
 * @param time its time, for reports
 */
public record Step(String inputs, @Nullable String recorded, long cycle, long time) {}
