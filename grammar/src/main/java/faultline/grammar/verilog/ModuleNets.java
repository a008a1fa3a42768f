package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.PartialFunction;
import faultline.grammar.logic.Proposition;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The nets of the module that is being read, by name, and those that its constants and expressions need. */
final class ModuleNets {
    private final Subcircuit block;
    private final Map<String, Bus> buses = new HashMap<>();
    private final Set<String> signed = new HashSet<>();
    private final BitSet kept = new BitSet();
    private final Map<String, Integer> constants = new HashMap<>();
    private final Map<String, Supplier<Parameter>> parameters = new HashMap<>();
    private Proposition.@Nullable Variable floating;

    /** A named constant. */
    record Parameter(ExpressionValue value, Bus.Range range) {}

    ModuleNets(Subcircuit block) {
        this.block = block;
    }

    /** A port may be declared once more as a wire or a register, with the same range. */
    Bus declare(Word name, Bus.@Nullable Range range, boolean isSigned) {
        Bus bus = buses.computeIfAbsent(name.text(), key -> block.addBus(name, range));
        if (!Objects.equals(bus.range(), range)) {
            throw new InputException(
                    name.span(),
                    "wrong-width",
                    Phrases.quote(name.text()) + " is " + shape(range) + " here, but " + shape(bus.range())
                            + " on line " + (bus.name().span().line() + 1));
        }
        if (isSigned) {
            signed.add(name.text());
        }
        return bus;
    }

    /** Makes a constant on the bus stay even if nothing reads it. */
    void keep(Bus bus) {
        kept.set(bus.first(), bus.first() + bus.width());
    }

    Set<String> names() {
        return buses.keySet();
    }

    /** Notes that a statement which was left out may have driven the net of this name. */
    void doubt(String name) {
        Bus bus = buses.get(name);
        if (bus != null) {
            bus.nets()
                    .forEach(net -> block.add(new ModuleItem.Default(
                            new ModuleItem.Broken(net, bus.name().span()))));
        }
    }

    /** A value that cannot be worked out, such as a real number, fails only where it is used. */
    void define(String name, Supplier<Parameter> parameter) {
        parameters.put(name, parameter);
    }

    /** A whole net, bus or parameter. A name that nothing declares is a single wire. */
    ExpressionValue whole(Word name) {
        if (parameters.containsKey(name.text())) {
            return parameters.get(name.text()).get().value;
        }
        Bus bus = buses.computeIfAbsent(name.text(), key -> block.addUndeclaredNet(name));
        return ExpressionValue.of(variables(bus.first(), bus.width()), signed.contains(name.text()));
    }

    Bus.Range rangeOf(Word name) {
        Bus bus = buses.get(name.text());
        Bus.Range range = parameters.containsKey(name.text())
                ? parameters.get(name.text()).get().range
                : bus == null ? null : bus.range();
        if (range == null) {
            throw new InputException(
                    name.span(),
                    "undefined-signal",
                    Phrases.quote(name.text()) + " is not declared as a bus before this use");
        }
        return range;
    }

    ExpressionValue slice(Word name, Bus.Range wanted) {
        Bus.Range range = rangeOf(name);
        long right = range.offsetOf(wanted.right());
        long left = range.offsetOf(wanted.left());
        if (right < 0 || left < right || left >= range.width()) {
            throw new InputException(
                    name.span(),
                    "wrong-width",
                    (wanted.width() == 1 ? "bit " + wanted.left() : wanted.toString()) + " is not a part of "
                            + Phrases.quote(name.text()) + ", which is " + range);
        }
        Bus bus = buses.get(name.text());
        return ExpressionValue.of(
                bus == null
                        ? whole(name).bits().subList((int) right, (int) left + 1)
                        : variables(bus.first() + (int) right, (int) wanted.width()),
                false);
    }

    /** The nets that the left side of an assignment names. */
    static List<Integer> targets(ExpressionValue value, Span span) {
        List<Integer> nets = new ArrayList<>();
        for (Proposition bit : value.bits()) {
            if (!(bit instanceof Proposition.Variable net)) {
                throw SyntaxError.at(span, "expected nets to drive, but found an expression");
            }
            nets.add(net.index());
        }
        return nets;
    }

    void drive(int net, Proposition function, Span span) {
        if (function.equals(floating)) {
            block.add(new ModuleItem.Default(ModuleItem.Unknown.constant(net, 'z', span)));
        } else if (function instanceof Proposition.Variable source) {
            block.add(new ModuleItem.Alias(net, source.index(), span));
        } else if (function instanceof Proposition.Constant constant && !kept.get(net)) {
            block.add(new ModuleItem.Tie(net, constant.value(), span));
        } else {
            PartialFunction driver = floating == null ? null : PartialFunction.of(function, floating.index());
            block.add(
                    driver == null || driver.isTotal()
                            ? new ModuleItem.Gate(net, GateNetwork.of(function), null, span)
                            : new ModuleItem.TriState(
                                    net, GateNetwork.of(driver.enable()), GateNetwork.of(driver.data()), null, span));
        }
    }

    /** Gives a net the value that it has if nothing drives it. A flip-flop's initial value is thus ignored, as scan sets it. */
    void initialise(int net, Proposition value, Span span) {
        if (value instanceof Proposition.Constant constant) {
            block.add(new ModuleItem.Default(new ModuleItem.Tie(net, constant.value(), span)));
        }
    }

    /** The net that carries a bit to a pin. */
    int carrying(Proposition bit, Span span) {
        if (bit instanceof Proposition.Variable net) {
            return net.index();
        } else if (bit instanceof Proposition.Constant constant) {
            return tied(
                    constant.value() ? "const1" : "const0",
                    net -> new ModuleItem.Tie(net, constant.value(), span),
                    span);
        }
        int net = block.addMadeUpNet("expression", span);
        drive(net, bit, span);
        return net;
    }

    /** The value of the digit x or z. */
    Proposition unknown(int digit, Span span) {
        Proposition.Variable net = new Proposition.Variable(
                tied("const" + (char) digit, made -> ModuleItem.Unknown.constant(made, (char) digit, span), span));
        floating = digit == 'z' ? net : floating;
        return net;
    }

    private int tied(String name, IntFunction<ModuleItem.Source> source, Span span) {
        return constants.computeIfAbsent(name, key -> {
            int net = block.addMadeUpNet(name, span);
            block.add(source.apply(net));
            return net;
        });
    }

    private static List<Proposition> variables(int first, int count) {
        Proposition[] bits = new Proposition[count];
        Arrays.setAll(bits, bit -> new Proposition.Variable(first + bit));
        return Arrays.asList(bits);
    }

    private static String shape(Bus.@Nullable Range range) {
        return range == null ? "a single bit" : range.toString();
    }
}
