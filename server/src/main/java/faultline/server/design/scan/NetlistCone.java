package faultline.server.design.scan;

import com.carrotsearch.hppc.IntStack;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.Word;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets of a netlist's signals, by how they are wired. A cone holds the signals that it starts from, and ends at flip-flops. */
public final class NetlistCone {
    private NetlistCone() {}

    /** Whether a cone goes on through a gate's pin. */
    @FunctionalInterface
    public interface Pins {
        Pins ALL = (gate, pin) -> true;

        boolean pass(int gate, int pin);
    }

    public static BitSet of(IntStream signals) {
        return signals.filter(signal -> signal != Netlist.NO_SIGNAL).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    public static BitSet latches(Netlist netlist) {
        return of(netlist.special().latches().stream().mapToInt(latch -> netlist.signal(latch.signal())));
    }

    /** The signals on the flip-flops' clock pins. */
    static BitSet clocks(Netlist netlist) {
        return of(netlist.flipFlops().stream()
                .map(Hardware.FlipFlop::clock)
                .filter(Objects::nonNull)
                .mapToInt(clock -> netlist.signal(clock.signal())));
    }

    /** The sources of unknown values that the cells and the {@code unknown} lines give. */
    public static BitSet unknowns(Netlist netlist) {
        Stream<String> named = netlist.soundAnnotations(Annotation.Unknown.class).stream()
                .flatMap(line -> line.signals().stream())
                .map(Word::text);
        return of(Stream.concat(netlist.special().unknowns().stream().map(SpecialLogic.Unknown::signal), named)
                .mapToInt(netlist::signal));
    }

    public static BitSet fanIn(Netlist netlist, BitSet from, Pins pins) {
        BitSet cone = (BitSet) from.clone();
        IntStack pending = IntStack.from(from.stream().toArray());
        while (!pending.isEmpty()) {
            int gate = pending.pop();
            for (int pin = 0; !netlist.type(gate).isFlipFlop() && pin < netlist.pinCount(gate); pin++) {
                int source = netlist.pinSource(gate, pin);
                if (pins.pass(gate, pin) && !cone.get(source)) {
                    cone.set(source);
                    pending.push(source);
                }
            }
        }
        return cone;
    }

    public static BitSet fanOut(Netlist netlist, BitSet from, Pins pins) {
        BitSet cone = (BitSet) from.clone();
        IntStack pending = IntStack.from(from.stream().toArray());
        while (!pending.isEmpty()) {
            int signal = pending.pop();
            for (int load = 0; load < netlist.loadCount(signal); load++) {
                if (netlist.load(signal, load) instanceof Load.Pin pin
                        && !netlist.type(pin.gate()).isFlipFlop()
                        && pins.pass(pin.gate(), pin.pin())
                        && !cone.get(pin.gate())) {
                    cone.set(pin.gate());
                    pending.push(pin.gate());
                }
            }
        }
        return cone;
    }

    /** What reaches a signal at once, with no latch between. */
    static BitSet logicBefore(Netlist netlist, int signal, BitSet latches) {
        return fanIn(netlist, of(IntStream.of(signal)), (gate, pin) -> !latches.get(gate));
    }
}
