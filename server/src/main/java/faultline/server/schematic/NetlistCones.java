package faultline.server.schematic;

import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Walks a netlist breadth first, so that a picture that is cut off keeps what is nearest. Flip-flops end a walk. */
record NetlistCones(Netlist netlist) {
    /** Whether the signal is computed from pins, rather than set by the vector or constant. */
    boolean isGate(int signal) {
        GateType type = netlist.definition(signal).type();
        return !type.isSetByVector() && !type.isConstant();
    }

    /** Whether the load is a bit of the response: an output, or a flip-flop's pin. */
    boolean isObserved(Load load) {
        return !(load instanceof Load.Pin pin) || !isGate(pin.gate());
    }

    /** Whether it only spreads a cell's pin to the gates inside. It is not drawn. */
    boolean isPinBuffer(int signal) {
        if (!netlist.isInternal(signal) || netlist.type(signal) != GateType.LUT || netlist.pinCount(signal) != 1) {
            return false;
        }
        return netlist.definition(signal).table().equals(BigInteger.TWO)
                && !netlist.isInternal(netlist.pinSource(signal, 0))
                && loads(signal).stream().noneMatch(this::isObserved);
    }

    /** The pin of the cell that a load behind such a buffer stands for. */
    Load outerLoad(Load load) {
        int source = netlist.siteFeeding(load).signal();
        return isPinBuffer(source) ? new Load.Pin(source, 0) : load;
    }

    List<Load> loads(int signal) {
        return IntStream.range(0, netlist.loadCount(signal))
                .mapToObj(load -> netlist.load(signal, load))
                .toList();
    }

    IntStream sources(int signal) {
        return IntStream.range(0, isGate(signal) ? netlist.pinCount(signal) : 0)
                .map(pin -> netlist.pinSource(signal, pin));
    }

    IntStream sinks(int signal) {
        return loads(signal).stream().filter(load -> !isObserved(load)).mapToInt(load -> ((Load.Pin) load).gate());
    }

    /** Every signal, one response bit's cone after the other, and last what reaches none. */
    List<Integer> everything() {
        List<Integer> order = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int bit = 0; bit < netlist.ports().responseWidth(); bit++) {
            observedSignal(bit).ifPresent(root -> order.addAll(walk(List.of(root), this::sources, seen)));
        }
        IntStream.range(0, netlist.signalCount()).filter(s -> !seen.get(s)).forEach(order::add);
        return order;
    }

    static List<Integer> walk(Collection<Integer> roots, IntFunction<IntStream> neighbours) {
        return walk(roots, neighbours, new BitSet());
    }

    private static List<Integer> walk(Collection<Integer> roots, IntFunction<IntStream> neighbours, BitSet seen) {
        List<Integer> order = new ArrayList<>();
        IntConsumer visit = signal -> {
            if (!seen.get(signal)) {
                seen.set(signal);
                order.add(signal);
            }
        };
        roots.forEach(visit::accept);
        for (int next = 0; next < order.size(); next++) {
            neighbours.apply(order.get(next)).forEach(visit);
        }
        return order;
    }

    private OptionalInt observedSignal(int bit) {
        Load load = netlist.ports().responseLoad(bit);
        // A broken line may leave a flip-flop without its pin.
        return load instanceof Load.Pin pin && netlist.pinCount(pin.gate()) == 0
                ? OptionalInt.empty()
                : OptionalInt.of(netlist.siteFeeding(load).signal());
    }
}
