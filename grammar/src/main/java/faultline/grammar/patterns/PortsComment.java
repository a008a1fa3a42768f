package faultline.grammar.patterns;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Terms;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import java.util.Optional;

/** The comment {@code *@ ports a, b -> y}, by which a file of lines records the ports that it was written for. */
public final class PortsComment {
    private static final String MARK = "*@ ";

    private PortsComment() {}

    public static String of(Netlist netlist) {
        return MARK + netlist.ports().names().line();
    }

    /** Whatever else a line with that mark says is a plain comment. */
    static Optional<Annotation.PortOrder> at(Span line) {
        try {
            return line.source().text().startsWith(MARK, line.start())
                    ? Optional.of(Terms.portsLine(line.source().span(line.start() + MARK.length(), line.end())))
                    : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
