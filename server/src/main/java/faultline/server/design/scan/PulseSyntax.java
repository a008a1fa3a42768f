package faultline.server.design.scan;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Checks that a vector marks only clocks and resets as pulsing or idle. */
public final class PulseSyntax {
    private PulseSyntax() {}

    /** The error in a vector's text, if it has one. */
    public static Optional<Problem> error(Netlist netlist, Clocks clocks, String vector, Span span) {
        Ports ports = netlist.ports();
        for (int start = 0; start < vector.length(); start += ports.vectorWidth() + 1) {
            for (int bit = 0; bit < ports.inputCount(); bit++) {
                char mark = vector.charAt(start + bit);
                int input = ports.vectorSignal(bit);
                if (BitsSyntax.Positional.isMark(mark)
                        && !clocks.clockPins().containsKey(input)
                        && !clocks.resetPins().containsKey(input)) {
                    return Optional.of(Problem.error(
                            span,
                            "not-a-bit",
                            "'" + mark + "' is for a clock or an asynchronous reset, and "
                                    + Phrases.quote(netlist.name(input)) + " is neither"));
                }
            }
        }
        return Optional.empty();
    }

    /** The vector that a line spells out, if it has one. */
    public static Optional<BitsSyntax> vectorOf(Netlist netlist, Annotation line) {
        VectorSyntax vector = line instanceof Annotation.Test test
                ? test.vector()
                : line instanceof Annotation.Observe observe ? observe.vector() : null;
        return vector instanceof VectorSyntax.TestName name
                ? name.asBits()
                        .filter(bits -> netlist.soundAnnotations(Annotation.Test.class).stream()
                                .noneMatch(test ->
                                        test.name().text().equals(name.name().text())))
                : Optional.ofNullable((BitsSyntax) vector);
    }

    static Map<Annotation, Problem> errors(Netlist netlist, Clocks clocks) {
        Map<Annotation, Problem> errors = new LinkedHashMap<>();
        for (Annotation line : netlist.soundAnnotations()) {
            vectorOf(netlist, line)
                    .flatMap(bits -> error(netlist, clocks, netlist.ports().vector(bits), bits.span()))
                    .ifPresent(error -> errors.put(line, error));
        }
        return errors;
    }
}
