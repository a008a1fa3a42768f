package faultline.grammar.patterns;

import faultline.grammar.text.Span;
import java.util.List;

/**
 * One line of a fail log.
 *
 * @param pattern the pattern's number, as the log counts
 * @param bits the bits of the response that were wrong: none if the line does not say, several for a repeated output
 * @param expected the 0 or 1 that the line says was expected at the pin, or X
 * @param span where the number stands
 */
public record LoggedFailure(int pattern, List<Integer> bits, char expected, Span span) {}
