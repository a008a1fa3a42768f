package faultline.grammar.patterns;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Terms;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comment {@code *@ ports a, b -> y}, by which a file of lines records the ports that it was written for. */
public final class PortsComment {
    private static final String MARK = "*@ ";

    /** People indent it, or copy the line from the netlist. */
    private static final Pattern ANY_MARK = Pattern.compile("\\h*[*#]@\\h*");

    private PortsComment() {}

    public static String of(Netlist netlist) {
        return MARK + netlist.ports().names().line();
    }

    /** Whatever else a line with that mark says is a plain comment. */
    static Optional<Annotation.PortOrder> at(Span line) {
        Matcher mark = ANY_MARK.matcher(line.source().text()).region(line.start(), line.end());
        try {
            return mark.lookingAt()
                    ? Optional.of(Terms.portsLine(line.source().span(mark.end(), line.end())))
                    : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
