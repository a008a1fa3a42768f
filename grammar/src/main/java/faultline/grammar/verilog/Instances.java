package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Element;
import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.parser.VerilogParser.ConnectionContext;
import faultline.grammar.parser.VerilogParser.ExpressionContext;
import faultline.grammar.parser.VerilogParser.GateContext;
import faultline.grammar.parser.VerilogParser.GatesContext;
import faultline.grammar.parser.VerilogParser.InstanceContext;
import faultline.grammar.parser.VerilogParser.InstancesContext;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Reads the instances of gate primitives, cells and modules. */
final class Instances {
    private final StatementText text;
    private final Expressions expressions;
    private final Nets nets;
    private final Subcircuit block;

    Instances(StatementText text, Expressions expressions, Nets nets, Subcircuit block) {
        this.text = text;
        this.expressions = expressions;
        this.nets = nets;
        this.block = block;
    }

    void read(GatesContext gates) {
        Word keyword = text.word(gates.type);
        GateType type = GateType.spelled(keyword.text()).orElseThrow();
        for (GateContext gate : gates.members) {
            List<Proposition> terminals =
                    gate.terminals.stream().map(this::terminal).toList();
            Span span = text.span(gates.type, gate.getStop());
            if (terminals.size() < 2) {
                throw new InputException(
                        span, "pin-count", Phrases.quote(keyword.text()) + " needs an output and an input");
            }
            List<InstanceText.Pin> pins = gate.terminals.stream()
                    .map(terminal -> new InstanceText.Pin("", text.span(terminal), text.span(terminal)))
                    .toList();
            Word name = gate.name == null ? Word.at(keyword.span(), "") : text.word(gate.name);
            InstanceText written = new InstanceText(keyword, name, pins, span);
            // A buffer or an inverter may have several outputs, and the other gates several inputs.
            int outputs = type.mostPins() == 1 ? terminals.size() - 1 : 1;
            List<Integer> inputs = terminals.subList(outputs, terminals.size()).stream()
                    .map(bit -> nets.carrying(bit, span))
                    .toList();
            for (int output : Nets.targets(Value.of(terminals.subList(0, outputs), false), span)) {
                block.add(new Element.Gate(output, GateNetwork.primitive(type, inputs), written, span));
            }
        }
    }

    void read(InstancesContext instances) {
        for (InstanceContext instance : instances.members) {
            List<Element.Connection> connections = new ArrayList<>();
            for (ConnectionContext connection : instance.connections) {
                if (instance.connections.size() > 1 || connection.getChildCount() > 0) {
                    connections.add(connection(connection));
                }
            }
            block.add(Element.Instance.of(
                    text.word(instances.type),
                    text.word(instance.name),
                    expressions.range(instance.range()),
                    connections,
                    text.span(instances.type, instance.getStop())));
        }
    }

    private Proposition terminal(ExpressionContext terminal) {
        List<Proposition> bits = expressions.value(terminal).bits();
        if (bits.size() > 1 && !isConstant(bits)) {
            throw new InputException(
                    text.span(terminal), "wrong-width", "a gate's pin takes one bit, but this has " + bits.size());
        }
        return bits.get(0);
    }

    private Element.Connection connection(ConnectionContext connection) {
        Span span = text.span(connection);
        String port = connection.name == null ? "" : text.word(connection.name).text();
        if (connection.value == null) {
            int inside = Math.max(span.start(), span.end() - 1);
            return new Element.Connection(
                    new InstanceText.Pin(port, span.source().span(inside, inside), span),
                    List.of(),
                    OptionalInt.empty(),
                    true);
        }
        Value value = expressions.value(connection.value);
        List<Proposition> bits = value.bits();
        boolean isConstant = isConstant(bits);
        Proposition extension = value.signed() ? bits.get(bits.size() - 1) : Proposition.FALSE;
        OptionalInt padding =
                isConstant || value.signed() ? OptionalInt.of(nets.carrying(extension, span)) : OptionalInt.empty();
        List<Integer> carriers = new ArrayList<>(bits.size());
        bits.forEach(bit -> carriers.add(nets.carrying(bit, span)));
        return new Element.Connection(
                new InstanceText.Pin(port, text.span(connection.value), span), carriers, padding, isConstant);
    }

    private static boolean isConstant(List<Proposition> bits) {
        return bits.get(0) instanceof Proposition.Constant
                && bits.stream().allMatch(Proposition.Constant.class::isInstance);
    }
}
