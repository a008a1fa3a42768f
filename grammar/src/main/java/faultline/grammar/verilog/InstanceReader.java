package faultline.grammar.verilog;

import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.parser.VerilogParser.ConnectionContext;
import faultline.grammar.parser.VerilogParser.InstanceContext;
import faultline.grammar.parser.VerilogParser.InstancesContext;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Reads the instances of cells and modules. */
record InstanceReader(
        StatementText text, ExpressionReader expressions, ModuleNets nets, Parameters parameters, Subcircuit block) {
    void read(InstancesContext instances) {
        for (InstanceContext instance : instances.members) {
            List<ModuleItem.Connection> connections = new ArrayList<>(instance.connections.size());
            for (ConnectionContext connection : instance.connections) {
                if (instance.connections.size() > 1 || connection.getChildCount() > 0) {
                    connections.add(connection(connection));
                }
            }
            if (instances.overrides() != null) {
                parameters.set(text.word(instance.name).text(), instances.overrides());
            }
            block.add(ModuleItem.Instance.of(
                    text.word(instances.type),
                    text.word(instance.name),
                    expressions.range(instance.range()),
                    connections,
                    text.span(instances.type, instance.getStop())));
        }
    }

    private ModuleItem.Connection connection(ConnectionContext connection) {
        Span span = text.span(connection);
        String port = connection.name == null ? "" : text.word(connection.name).text();
        boolean isImplicit = connection.name != null && connection.open == null;
        if (connection.value == null && !isImplicit) {
            int inside = Math.max(span.start(), span.end() - 1);
            return new ModuleItem.Connection(
                    new InstanceText.Pin(port, span.source().span(inside, inside), span),
                    List.of(),
                    OptionalInt.empty(),
                    true);
        }
        ExpressionValue value =
                isImplicit ? nets.whole(text.word(connection.name)) : expressions.value(connection.value);
        List<Proposition> bits = value.bits();
        boolean isConstant = bits.get(0) instanceof Proposition.Constant && value.isConstant();
        Proposition extension = value.signed() ? bits.get(bits.size() - 1) : Proposition.FALSE;
        OptionalInt padding =
                isConstant || value.signed() ? OptionalInt.of(nets.carrying(extension, span)) : OptionalInt.empty();
        Integer[] carriers = new Integer[bits.size()];
        Arrays.setAll(carriers, bit -> nets.carrying(bits.get(bit), span));
        return new ModuleItem.Connection(
                new InstanceText.Pin(
                        port, isImplicit ? text.word(connection.name).span() : text.span(connection.value), span),
                List.of(carriers),
                padding,
                isConstant);
    }
}
