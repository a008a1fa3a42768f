package faultline.grammar.netlist;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;

/**
 * An instance of a cell, a module or a gate primitive as it is written, once for all copies of its module.
 *
 * @param name empty for a primitive that has none
 * @param span from the type to the closing bracket
 */
public record InstanceText(Word type, Word name, List<Pin> pins, Span span) {
    /**
     * One connection, such as {@code .A(net)}.
     *
     * @param name empty where it goes by position
     * @param net what is connected; for an open pin, the empty place where that would stand
     */
    public record Pin(String name, Span net, Span span) {}
}
