package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.Element;
import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Reads the instances of gate primitives, cells and modules. */
final class Instances {
    static final Set<String> PRIMITIVES = Set.of("and", "nand", "or", "nor", "xor", "xnor", "buf", "not");

    private final Tokens tokens;
    private final Expressions expressions;
    private final Nets nets;
    private final Subcircuit block;

    Instances(Tokens tokens, Expressions expressions, Nets nets, Subcircuit block) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.nets = nets;
        this.block = block;
    }

    void readPrimitives() {
        Word keyword = tokens.next();
        GateType type = GateType.spelled(keyword.text()).orElseThrow();
        ModuleReader.skipDelay(tokens);
        do {
            if (tokens.kind() == Tokens.Kind.NAME) {
                tokens.next();
            }
            List<Proposition> terminals = terminals();
            Span span = tokens.since(keyword);
            if (terminals.size() < 2) {
                throw new InputException(
                        span, "pin-count", Phrases.quote(keyword.text()) + " needs an output and an input");
            }
            // A buffer or an inverter may have several outputs, and the other gates several inputs.
            int outputs = type.mostPins() == 1 ? terminals.size() - 1 : 1;
            List<Integer> inputs = terminals.subList(outputs, terminals.size()).stream()
                    .map(bit -> nets.carrying(bit, span))
                    .toList();
            for (int output : Nets.targets(Value.of(terminals.subList(0, outputs), false), span)) {
                block.add(new Element.Gate(output, GateNetwork.primitive(type, inputs), span));
            }
        } while (tokens.take(","));
        tokens.expect(";");
    }

    void readInstances() {
        Word type = tokens.next();
        if (tokens.take("#")) {
            throw tokens.unsupported(
                    "the parameters of " + Phrases.quote(type.text()) + " are not supported" + Tokens.SYNTHESISE);
        }
        do {
            Word name = tokens.name("the name of an instance of " + Phrases.quote(type.text()));
            Bus.Range range = expressions.range();
            tokens.expect("(");
            List<Element.Connection> connections = new ArrayList<>();
            if (!tokens.sees(")")) {
                do {
                    connections.add(connection());
                } while (tokens.take(","));
            }
            tokens.expect(")");
            block.add(
                    new Element.Instance(type, new Hardware.Name(name.text()), range, connections, tokens.since(type)));
        } while (tokens.take(","));
        tokens.expect(";");
    }

    private void open() {
        if (tokens.sees("[")) {
            throw tokens.unsupported("arrays of instances are not supported" + Tokens.SYNTHESISE);
        }
        tokens.expect("(");
    }

    private List<Proposition> terminals() {
        open();
        List<Proposition> terminals = new ArrayList<>();
        do {
            Word first = tokens.peek();
            List<Proposition> bits = expressions.expression().bits();
            if (bits.size() > 1 && !isConstant(bits)) {
                throw new InputException(
                        tokens.since(first), "wrong-width", "a gate's pin takes one bit, but this has " + bits.size());
            }
            terminals.add(bits.get(0));
        } while (tokens.take(","));
        tokens.expect(")");
        return terminals;
    }

    private Element.Connection connection() {
        Word first = tokens.peek();
        String port = "";
        if (tokens.take(".")) {
            port = tokens.name("a port's name").text();
            tokens.expect("(");
        }
        Value value = tokens.sees(")") || tokens.sees(",") ? Value.of(List.of(), false) : expressions.expression();
        List<Proposition> bits = value.bits();
        if (!port.isEmpty()) {
            tokens.expect(")");
        }
        Span span = tokens.since(first);
        Proposition extension = value.signed() ? bits.get(bits.size() - 1) : Proposition.FALSE;
        OptionalInt padding = isConstant(bits) || value.signed()
                ? OptionalInt.of(nets.carrying(extension, span))
                : OptionalInt.empty();
        return new Element.Connection(
                port, bits.stream().map(bit -> nets.carrying(bit, span)).toList(), padding, isConstant(bits), span);
    }

    private static boolean isConstant(List<Proposition> bits) {
        return bits.stream().allMatch(Proposition.Constant.class::isInstance);
    }
}
