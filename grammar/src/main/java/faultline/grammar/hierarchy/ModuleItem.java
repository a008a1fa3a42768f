package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One thing in a block. Its numbers are the block's nets. */
public sealed interface ModuleItem {
    Span span();

    /** It has a text if it is an instance of a primitive. */
    record Gate(int output, GateNetwork gates, @Nullable InstanceText text, Span span) implements ModuleItem {}

    /** Two names for one net. */
    record Alias(int target, int source, Span span) implements ModuleItem {}

    /** A constant, which exists only if something uses it. */
    record Tie(int net, boolean value, Span span) implements Source {}

    /** A value that nobody can predict, which exists only if something uses it. The warning says what it is. */
    record Unknown(int net, SpecialLogic.Cause cause, String warning, Span span) implements Source {
        /** The digit x or z. */
        public static Unknown constant(int net, char digit, Span span) {
            return new Unknown(net, SpecialLogic.Cause.X_CONSTANT, "the value " + digit + " is unknown", span);
        }
    }

    /** Drives its net only while {@code enable} is 1. It has a text if it is an instance of a primitive. */
    record TriState(
            int output,
            GateNetwork enable,
            GateNetwork data,
            @Nullable InstanceText text,
            Span span) implements ModuleItem {}

    /** A latch outside any cell, which follows {@code data} while {@code enable} is 1. */
    record Latch(int output, GateNetwork enable, GateNetwork data, Span span) implements ModuleItem {}

    /** Stands in for the driver that a net may have lost to an error, so that the error does not spread. */
    record Broken(int net, Span span) implements Source {}

    /** Gives a net a value that depends on no other. */
    sealed interface Source extends ModuleItem {
        int net();
    }

    /** A flip-flop outside any cell. Its levels mean what {@code Hardware.FlipFlop}'s do. */
    record Register(int output, GateNetwork next, @Nullable NetLevel clock, List<NetLevel> resets, Span span)
            implements ModuleItem {}

    /** What a net has if nothing else drives it. */
    record Default(Source source) implements ModuleItem {
        @Override
        public Span span() {
            return source.span();
        }
    }

    /** A cell or another block, or with a range an array of them. */
    record Instance(InstanceText text, Hardware.Name name, Bus.@Nullable Range range, List<Connection> connections)
            implements ModuleItem {
        public static Instance of(
                Word type, Word name, Bus.@Nullable Range range, List<Connection> connections, Span span) {
            List<InstanceText.Pin> pins = new ArrayList<>(connections.size());
            connections.forEach(connection -> pins.add(connection.text));
            return new Instance(
                    new InstanceText(type, name, pins, span), new Hardware.Name(name.text()), range, connections);
        }

        Word type() {
            return text.type();
        }

        @Override
        public Span span() {
            return text.span();
        }

        long count() {
            return range == null ? 1 : range.width();
        }

        /** The single instances, from the left, given the width of the port at each connection's position. */
        List<Instance> members(IntUnaryOperator portWidth) {
            if (range == null) {
                return List.of(this);
            }
            List<Instance> members = new ArrayList<>();
            for (int offset = (int) count() - 1; offset >= 0; offset--) {
                List<Connection> shares = new ArrayList<>();
                for (Connection connection : connections) {
                    shares.add(connection.share(offset, count(), portWidth.applyAsInt(shares.size())));
                }
                Hardware.Name member = new Hardware.Name(name.text(), OptionalInt.of(range.indexAt(offset)));
                members.add(new Instance(text, member, null, shares));
            }
            return members;
        }
    }

    record NetLevel(int net, boolean value) {}

    /**
     * What one port of an instance is connected to.
     *
     * @param nets from the right; none for an open port
     * @param padding the net that fills a wider input port, if that is not simply 0
     * @param isConstant whether it is a number, which fits any width
     */
    record Connection(InstanceText.Pin text, List<Integer> nets, OptionalInt padding, boolean isConstant) {
        String port() {
            return text.name();
        }

        Span span() {
            return text.span();
        }

        /** In an array, a connection goes whole to every member, or is dealt out among them from the right. */
        public Connection share(int offset, long members, int width) {
            if (nets.size() == members * width) {
                return new Connection(text, nets.subList(offset * width, (offset + 1) * width), padding, isConstant);
            } else if (nets.isEmpty() || nets.size() == width) {
                return this;
            }
            throw new InputException(
                    span(),
                    "wrong-width",
                    "this connects " + Phrases.count(nets.size(), "bit") + " to an array that takes " + width + " or "
                            + members * width);
        }
    }
}
