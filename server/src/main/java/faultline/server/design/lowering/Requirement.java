package faultline.server.design.lowering;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Span;
import faultline.solver.circuit.Constraint;

/**
 * A constraint of the circuit, with what it comes from.
 *
 * @param text what a vector that does not keep it breaks
 * @param isLine whether a line of the netlist says it, written or implied
 */
public record Requirement(Constraint constraint, Span span, String text, boolean isLine) {
    static Requirement of(Netlist netlist, Annotation.Constrain line, Constraint constraint) {
        String name = Quoting.name(netlist.name(netlist.signal(line.signal().text())));
        return new Requirement(
                constraint, line.span(), "'constrain " + name + " = " + (line.value() ? 1 : 0) + "'", true);
    }
}
