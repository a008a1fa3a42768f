package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.ModuleItem.NetLevel;
import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.parser.VerilogParser.ExpressionContext;
import faultline.grammar.parser.VerilogParser.GateContext;
import faultline.grammar.parser.VerilogParser.GatesContext;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the instances of Verilog's own gates and switches. */
final class PrimitiveReader {
    private final StatementText text;
    private final ExpressionReader expressions;
    private final ModuleNets nets;
    private final Subcircuit block;
    private final List<MasterSlave.Switch> switches = new ArrayList<>();
    private final BitSet holdCharge = new BitSet();
    private @Nullable InputException firstSwitch;

    PrimitiveReader(StatementText text, ExpressionReader expressions, ModuleNets nets, Subcircuit block) {
        this.text = text;
        this.expressions = expressions;
        this.nets = nets;
        this.block = block;
    }

    /** The refusal that a module with a switch gets, unless it turns out to be a flip-flop. */
    @Nullable
    InputException firstSwitch() {
        return firstSwitch;
    }

    List<MasterSlave.Switch> switches() {
        return switches;
    }

    /** Notes a {@code trireg}. A tri-state buffer that drives one is a switch. */
    void holdsCharge(int net) {
        holdCharge.set(net);
    }

    boolean switchesOnlyCharge() {
        return switches.stream().allMatch(one -> holdCharge.get(one.output()));
    }

    void read(GatesContext gates) {
        Word keyword = text.word(gates.type);
        if (gates.type.getType() == VerilogLexer.SWITCH && keyword.text().endsWith("mos") && firstSwitch == null) {
            firstSwitch = SyntaxMessages.transistor(keyword.span());
        }
        for (GateContext gate : gates.members) {
            Span span = text.span(gates.type, gate.getStop());
            Bus.Range range = expressions.range(gate.range());
            long count = range == null ? 1 : range.width();
            SizeLimit.requireWidth(count, span);
            List<List<Proposition>> columns = gate.terminals.stream()
                    .map(terminal -> bits(terminal, (int) count))
                    .toList();
            List<InstanceText.Pin> pins = gate.terminals.stream()
                    .map(terminal -> new InstanceText.Pin("", text.span(terminal), text.span(terminal)))
                    .toList();
            Word name = gate.name == null ? Word.at(keyword.span(), "") : text.word(gate.name);
            InstanceText written = new InstanceText(keyword, name, pins, span);
            for (int member = (int) count - 1; member >= 0; member--) {
                int offset = member;
                add(
                        gates.type.getType(),
                        columns.stream().map(column -> column.get(offset)).toList(),
                        written);
            }
        }
    }

    /** What each member of an array gets, from the right. */
    private List<Proposition> bits(ExpressionContext terminal, int members) {
        ExpressionValue value = expressions.value(terminal);
        List<Proposition> bits = value.bits();
        if (bits.size() == members) {
            return bits;
        } else if (bits.size() == 1 || (members == 1 && value.isConstant())) {
            return Collections.nCopies(members, bits.get(0));
        }
        throw new InputException(
                text.span(terminal), "wrong-width", "a gate's pin takes one bit, but this has " + bits.size());
    }

    private void add(int kind, List<Proposition> terminals, InstanceText written) {
        String keyword = written.type().text();
        Span span = written.span();
        if (kind == VerilogLexer.PULL) {
            driven(terminals, span)
                    .forEach(net -> nets.initialise(net, Proposition.of(keyword.equals("pullup")), span));
        } else if (terminals.size() < (kind == VerilogLexer.SWITCH ? 3 : 2)) {
            throw new InputException(span, "pin-count", Phrases.quote(keyword) + " needs an output and an input");
        } else if (kind == VerilogLexer.TRAN) {
            List<Integer> ends = driven(terminals, span);
            block.add(new ModuleItem.Alias(ends.get(0), ends.get(1), span));
        } else if (kind == VerilogLexer.SWITCH) {
            addSwitch(
                    written,
                    new MasterSlave.Switch(
                            driven(terminals.subList(0, 1), span).get(0),
                            new NetLevel(nets.carrying(terminals.get(1), span), !keyword.startsWith("not")),
                            new NetLevel(
                                    nets.carrying(terminals.get(2), span),
                                    !keyword.endsWith("pmos") && !keyword.endsWith("0"))));
        } else {
            GateType type = GateType.spelled(keyword).orElseThrow();
            // A buffer or an inverter may have several outputs, and the other gates several inputs.
            int outputs = type.mostPins() == 1 ? terminals.size() - 1 : 1;
            List<Integer> inputs = terminals.subList(outputs, terminals.size()).stream()
                    .map(bit -> nets.carrying(bit, span))
                    .toList();
            for (int output : driven(terminals.subList(0, outputs), span)) {
                block.add(new ModuleItem.Gate(output, GateNetwork.primitive(type, inputs), written, span));
            }
        }
    }

    private void addSwitch(InstanceText written, MasterSlave.Switch one) {
        if (written.type().text().endsWith("mos") || holdCharge.get(one.output())) {
            firstSwitch = firstSwitch == null
                    ? SyntaxMessages.transistor(written.type().span())
                    : firstSwitch;
            switches.add(one);
        } else {
            block.add(new ModuleItem.TriState(
                    one.output(), literal(one.control()), literal(one.data()), written, written.span()));
        }
    }

    private static GateNetwork literal(NetLevel level) {
        return GateNetwork.of(Proposition.literal(level.net(), level.value()));
    }

    private static List<Integer> driven(List<Proposition> terminals, Span span) {
        return ModuleNets.targets(ExpressionValue.of(terminals, false), span);
    }
}
