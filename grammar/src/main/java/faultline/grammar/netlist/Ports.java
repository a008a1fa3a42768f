package faultline.grammar.netlist;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.PortSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The bits of a vector (the inputs, then the flip-flops) and of a response (the outputs, then what the flip-flops
 * capture). Bits are strings of {@code 0}, {@code 1} and {@code X}. What cannot be resolved is an
 * {@link InputException}.
 */
public final class Ports {
    private final SignalTable signals;
    private final int[] vectorSignals;
    private final int inputCount;
    private final Map<Integer, Integer> vectorBitOfSignal = new HashMap<>();

    private final boolean hasClockPins;

    Ports(SignalTable signals, boolean hasClockPins) {
        this.hasClockPins = hasClockPins;
        this.signals = signals;
        int[] inputs = signals.ofType(type -> type == GateType.INPUT).toArray();
        inputCount = inputs.length;
        vectorSignals = IntStream.concat(Arrays.stream(inputs), signals.ofType(GateType::isFlipFlop))
                .toArray();
        for (int bit = 0; bit < vectorSignals.length; bit++) {
            vectorBitOfSignal.put(vectorSignals[bit], bit);
        }
    }

    public int inputCount() {
        return inputCount;
    }

    public int outputCount() {
        return signals.outputs().size();
    }

    public int flipFlopCount() {
        return vectorSignals.length - inputCount;
    }

    public int vectorWidth() {
        return vectorSignals.length;
    }

    public int responseWidth() {
        return outputCount() + flipFlopCount();
    }

    /** The input or flip-flop that a bit of the vector sets. */
    public int vectorSignal(int bit) {
        return vectorSignals[bit];
    }

    /** The bit of the vector that sets a signal, or -1. */
    public int vectorBit(int signal) {
        return vectorBitOfSignal.getOrDefault(signal, -1);
    }

    /** The load whose value a bit of the response shows: an output, or a flip-flop's pin. */
    public Load responseLoad(int bit) {
        return bit < outputCount() ? new Load.Port(bit) : new Load.Pin(capturingFlipFlop(bit), 0);
    }

    /** A vector bit's name, as an annotation spells it. */
    public String vectorName(int bit) {
        return Quoting.name(signals.originalName(vectorSignals[bit]));
    }

    /** A response bit's name, as an annotation spells it: an output's, or {@code DFF(q)}. */
    public String responseName(int bit) {
        return bit < outputCount()
                ? Quoting.name(signals.originalName(signals.wiring().outputSource(bit)))
                : "DFF(" + Quoting.name(signals.originalName(capturingFlipFlop(bit))) + ")";
    }

    public PortNames names() {
        return new PortNames(
                IntStream.range(0, vectorWidth()).mapToObj(this::vectorName).toList(),
                IntStream.range(0, responseWidth()).mapToObj(this::responseName).toList());
    }

    /** What became of the ports that a line records. It may call a signal by any of its names. */
    public PortChange changeSince(Annotation.PortOrder line) {
        return new PortNames(
                        line.vector().stream().map(this::spell).toList(),
                        line.response().stream().map(this::spell).toList())
                .changeTo(names());
    }

    /** A signal's name as {@link #names} has it, whether or not the signal exists. */
    public String spell(String name) {
        int signal = signals.find(name);
        return Quoting.name(signal == Netlist.NO_SIGNAL ? name : signals.originalName(signal));
    }

    private String spell(PortSyntax port) {
        String name = spell(port.signal().text());
        return port.captured() ? "DFF(" + name + ")" : name;
    }

    /** The bits of the response that a name stands for: several for a repeated output. */
    public int[] responseBits(PortSyntax port) {
        int signal = signals.require(port.signal());
        Wiring wiring = signals.wiring();
        IntStream.Builder outputs = IntStream.builder();
        for (int load = 0; load < wiring.loadCount(signal) && !port.captured(); load++) {
            if (wiring.load(signal, load) instanceof Load.Port output) {
                outputs.add(output.output());
            }
        }
        int[] bits = outputs.build().toArray();
        if (bits.length > 0) {
            return bits;
        }
        if (vectorBit(signal) >= inputCount) {
            return new int[] {outputCount() + vectorBit(signal) - inputCount};
        }
        String kind = port.captured() ? " is not a flip-flop" : " is not an output or a flip-flop";
        throw new InputException(
                port.span(), "not-a-port", Phrases.quote(port.signal().text()) + kind);
    }

    /** A vector's bits, and after a {@code ~} those of the inputs in its second cycle, if it has one. */
    public String vector(BitsSyntax bits) {
        String text;
        if (bits instanceof BitsSyntax.Named named) {
            text = assigned(named.first(), vectorWidth(), this::vectorBits)
                    + (named.second() == null
                            ? ""
                            : BitsSyntax.SECOND_CYCLE + assigned(named.second(), inputCount, this::inputBits));
        } else {
            text = ((BitsSyntax.Positional) bits).bits();
            int second = text.indexOf(BitsSyntax.SECOND_CYCLE);
            requireWidth(
                    bits,
                    second < 0 ? text.length() : second,
                    vectorWidth(),
                    "vector",
                    Phrases.count(inputCount, "input"));
            if (second >= 0
                    && (text.length() - second - 1 != inputCount
                            || text.lastIndexOf(BitsSyntax.SECOND_CYCLE) != second)) {
                throw new InputException(
                        bits.span(),
                        "wrong-width",
                        "after '~' come the second cycle's " + Phrases.count(inputCount, "input")
                                + ", with no flip-flop");
            }
        }
        if (!hasClockPins) {
            refuse(bits, text, "PI", "this netlist has no clock or reset pin to pulse");
        } else {
            refuse(bits, text.substring(inputCount, vectorWidth()), "PI", "a flip-flop is loaded with 0, 1 or X");
        }
        return text;
    }

    public String response(BitsSyntax bits) {
        String text = bits instanceof BitsSyntax.Named named
                ? assigned(named.first(), responseWidth(), this::responseBits)
                        + (named.second() == null ? "" : BitsSyntax.SECOND_CYCLE)
                : ((BitsSyntax.Positional) bits).bits();
        refuse(bits, text, "PI~", "a response has 0, 1 and X");
        requireWidth(bits, text.length(), responseWidth(), "response", Phrases.count(outputCount(), "output"));
        return text;
    }

    private static void refuse(BitsSyntax bits, String text, String marks, String why) {
        for (int i = 0; i < marks.length(); i++) {
            char mark = marks.charAt(i);
            if (text.indexOf(mark) >= 0) {
                throw new InputException(bits.span(), "not-a-bit", "'" + mark + "' is not a bit: " + why);
            }
        }
    }

    private int[] inputBits(PortSyntax port) {
        int[] bits = vectorBits(port);
        if (bits[0] >= inputCount) {
            throw new InputException(
                    port.span(),
                    "not-a-port",
                    "a second cycle sets only inputs, and "
                            + Phrases.quote(port.span().text()) + " is a flip-flop");
        }
        return bits;
    }

    private int capturingFlipFlop(int responseBit) {
        return vectorSignals[inputCount + responseBit - outputCount()];
    }

    private int[] vectorBits(PortSyntax port) {
        int bit = vectorBit(signals.require(port.signal()));
        if (bit < 0 || port.captured()) {
            throw new InputException(
                    port.span(), "not-a-port", Phrases.quote(port.span().text()) + " is not an input or a flip-flop");
        }
        return new int[] {bit};
    }

    private void requireWidth(BitsSyntax bits, int length, int width, String what, String ports) {
        if (length != width) {
            String flipFlops = flipFlopCount() == 0 ? "" : " and " + Phrases.count(flipFlopCount(), "flip-flop");
            throw new InputException(
                    bits.span(),
                    "wrong-width",
                    "the " + what + " has " + Phrases.count(length, "bit") + ", but needs " + width
                            + ": the netlist has " + ports + flipFlops);
        }
    }

    private static String assigned(
            List<BitsSyntax.Assignment> assignments, int width, Function<PortSyntax, int[]> bitsOf) {
        char[] resolved = new char[width];
        for (BitsSyntax.Assignment assignment : assignments) {
            for (int bit : bitsOf.apply(assignment.port())) {
                if (resolved[bit] != 0 && resolved[bit] != assignment.value()) {
                    Span place = assignment.port().span();
                    throw new InputException(
                            place, "conflicting-values", Phrases.quote(place.text()) + " is given two values");
                }
                resolved[bit] = assignment.value();
            }
        }
        return new String(resolved).replace('\0', 'X');
    }
}
