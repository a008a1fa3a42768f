package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.parser.VerilogParser.HeaderContext;
import faultline.grammar.parser.VerilogParser.PortContext;
import faultline.grammar.parser.VerilogParser.PrimaryContext;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.antlr.v4.runtime.Token;

/** A module's ports: the header orders them, and declarations give them their directions and widths. */
final class PortList {
    private final StatementText text;
    private final ExpressionReader expressions;
    private final Subcircuit block;
    private final Set<String> listed = new HashSet<>();
    private final Map<String, Subcircuit.Port> declared = new LinkedHashMap<>();
    private List<Token> header = List.of();

    PortList(StatementText text, ExpressionReader expressions, Subcircuit block) {
        this.text = text;
        this.expressions = expressions;
        this.block = block;
    }

    /** Takes the header, which is the present statement. */
    void list(HeaderContext opening) {
        header = text.tokens();
        opening.ports.forEach(port -> namesIn(port).forEach(name -> listed.add(name.text())));
    }

    Set<String> names() {
        return listed;
    }

    void declare(Word name, Subcircuit.Port port) {
        boolean isListed = header.isEmpty() || listed.contains(name.text());
        if (!isListed || declared.put(name.text(), port) != null) {
            String cause = isListed ? " is declared as a port twice" : " is not in the module's list of ports";
            throw SyntaxError.at(name.span(), Phrases.quote(name.text()) + cause);
        }
    }

    /** Gives the block its ports, and tells of each name that no declaration made one. */
    void close(Consumer<Word> undeclared) {
        if (header.isEmpty()) {
            declared.values().forEach(block::add);
            return;
        }
        List<PortContext> ports = text.parse(header).header().ports;
        Set<String> taken = new HashSet<>();
        for (int position = 0; position < ports.size(); position++) {
            PortContext port = ports.get(position);
            List<Word> names = namesIn(port);
            List<Word> missing = names.stream()
                    .filter(name -> !declared.containsKey(name.text()))
                    .toList();
            missing.forEach(undeclared);
            if (missing.isEmpty() && (port.getChildCount() > 0 || position + 1 < ports.size())) {
                List<Subcircuit.Port> parts =
                        names.stream().map(name -> declared.get(name.text())).toList();
                boolean isPlain = port.net() != null
                        || (port.name != null
                                && port.inside != null
                                && port.inside.getChildCount() == 1
                                && !names.isEmpty()
                                && names.get(0)
                                        .text()
                                        .equals(text.word(port.name).text()));
                block.add(isPlain && taken.add(names.get(0).text()) ? parts.get(0) : joined(port, position, parts));
            }
        }
    }

    /** A port such as {@code .pair({hi, lo})} is a bus of its own, joined to the nets inside. */
    private Subcircuit.Port joined(PortContext port, int position, List<Subcircuit.Port> parts) {
        List<Integer> inside = port.inside != null
                ? expressions.targets(port.inside)
                : parts.stream().flatMap(part -> part.bus().nets().boxed()).toList();
        Word name = port.name != null ? text.word(port.name) : Word.at(text.span(port), "port" + (position + 1));
        Bus bus = block.addBus(name, inside.size() < 2 ? null : new Bus.Range(inside.size() - 1, 0));
        for (int bit = 0; bit < inside.size(); bit++) {
            block.add(new ModuleItem.Alias(bus.first() + bit, inside.get(bit), name.span()));
        }
        boolean isUniform =
                parts.stream().map(Subcircuit.Port::direction).distinct().count() == 1;
        return new Subcircuit.Port(bus, isUniform ? parts.get(0).direction() : Direction.INOUT, false, false);
    }

    private List<Word> namesIn(PortContext port) {
        List<Word> names = new ArrayList<>();
        if (port.net() != null) {
            names.add(text.word(port.net().name));
        } else if (port.inside != null) {
            addNames(port.inside, names);
        }
        return names;
    }

    private void addNames(PrimaryContext nets, List<Word> names) {
        if (nets.name != null) {
            names.add(text.word(nets.name));
        } else if (nets.joined != null) {
            nets.joined.parts.stream().filter(part -> part.atom != null).forEach(part -> addNames(part.atom, names));
        }
    }
}
