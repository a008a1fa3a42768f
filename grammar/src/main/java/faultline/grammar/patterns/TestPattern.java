package faultline.grammar.patterns;

import faultline.grammar.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * One vector of a pattern file, with the response that the file gives for it. Bits are {@code 0}, {@code 1} and
 * {@code X}, and have the netlist's widths.
 *
 * @param number its label, or else its position from 1
 */
public record TestPattern(
        int number, String vector, @Nullable String response, Span span) {}
