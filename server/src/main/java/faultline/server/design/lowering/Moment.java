package faultline.server.design.lowering;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values of a netlist's signals at one moment of a cycle. Each is worked out when it is first asked for. */
final class Moment {
    private static final int NOT_YET = -1;

    /** What the latches do. */
    enum Kind {
        /** All is at rest, and open latches have passed their data. */
        SETTLED,
        /** The pins have just moved, and nothing that stores has followed yet. */
        EDGE,
        /** What stores is following. A signal that may move meanwhile is unknown (Eichelberger, 1965). */
        CHANGING
    }

    private final TestCycle cycle;
    private final Behaviour design;
    private final Netlist netlist;
    private final ValueGraph graph;
    private final Kind kind;
    private final IntUnaryOperator sources;
    private final @Nullable Moment before;
    private @Nullable Moment resets;
    private final IntIntHashMap stored = new IntIntHashMap();
    private int[] values = {};

    /** This moment without bridges. Shorted signals are read there, as several bridges together could close a loop. */
    private @Nullable Moment unbridged;

    private boolean isUnbridged;

    /** {@code sources} gives the inputs and flip-flops. With no moment before, a shut latch is unknown. */
    Moment(TestCycle cycle, Kind kind, IntUnaryOperator sources, @Nullable Moment before) {
        this.cycle = cycle;
        this.kind = kind;
        this.sources = sources;
        this.before = before;
        design = cycle.design();
        netlist = design.netlist();
        graph = cycle.graph();
    }

    /** Lets the flip-flops see their asynchronous resets as they are at another moment. */
    Moment withResetsOf(Moment other) {
        resets = other;
        return this;
    }

    int at(int signal) {
        if (kind == Kind.EDGE && before != null && !design.isPulsed(signal)) {
            return (isUnbridged ? before.unbridged() : before).at(signal);
        }
        if (values.length == 0) {
            values = new int[netlist.signalCount()];
            Arrays.fill(values, NOT_YET);
        }
        if (values[signal] == NOT_YET) {
            workOut(signal);
        }
        return values[signal];
    }

    /** What arrives at a load, behind its branch. */
    int at(Load load) {
        if (resets != null && load instanceof Load.Pin pin && design.domains().isResetLoad(pin)) {
            return resets.at(load);
        }
        Site site = netlist.siteFeeding(load);
        return site.isStem() ? at(site.signal()) : cycle.onLine(site, at(site.signal()));
    }

    private void workOut(int signal) {
        IntStack pending = IntStack.from(signal);
        while (!pending.isEmpty()) {
            int next = pending.peek();
            int size = pending.size();
            for (int pin = 0; values[next] == NOT_YET && pin < netlist.pinCount(next); pin++) {
                int source = netlist.pinSource(next, pin);
                if (reads(next, pin) && values[source] == NOT_YET && (kind != Kind.EDGE || design.isPulsed(source))) {
                    pending.push(source);
                }
            }
            if (pending.size() == size && values[pending.pop()] == NOT_YET) {
                values[next] = shorted(next, cycle.onLine(Site.stem(next), driven(next)));
            }
        }
    }

    private Moment unbridged() {
        if (unbridged == null) {
            unbridged = new Moment(cycle, kind, sources, before);
            unbridged.isUnbridged = true;
            unbridged.resets = resets;
        }
        return unbridged;
    }

    private int shorted(int signal, int driven) {
        int value = driven;
        for (int index :
                design.mode().bridges().isEmpty() || isUnbridged ? List.<Integer>of() : design.bridgesPulling(signal)) {
            Bridge bridge = design.mode().bridges().asList().get(index);
            int other = unbridged().at(bridge.a() == signal ? bridge.b() : bridge.a());
            int isThere = graph.add(ValueGraph.Op.BRIDGE, index);
            value = switch (bridge.kind()) {
                case WAND -> graph.and(value, graph.or(graph.not(isThere), other));
                case WOR -> graph.or(value, graph.and(isThere, other));
                case DOM -> graph.choice(isThere, other, value);
            };
        }
        return value;
    }

    private boolean reads(int gate, int pin) {
        return !netlist.type(gate).isSetByVector()
                && !design.isUnknown(gate)
                && (!design.isLatch(gate)
                        || pin == 1
                        || (pin == 0 && plainEnable(gate).isEmpty()));
    }

    private int driven(int signal) {
        if (design.isUnknown(signal)) {
            return ValueGraph.UNKNOWN;
        } else if (netlist.type(signal).isSetByVector()) {
            return sources.applyAsInt(signal);
        } else if (design.isLatch(signal)) {
            return latch(signal);
        }
        int[] pins = new int[netlist.pinCount(signal)];
        Arrays.setAll(pins, pin -> at(new Load.Pin(signal, pin)));
        return graph.add(ValueGraph.Op.GATE, signal, pins);
    }

    /** What a latch stores, before any fault on its output. */
    private int latch(int signal) {
        if (!stored.containsKey(signal)) {
            stored.put(signal, storedBy(signal));
        }
        return stored.get(signal);
    }

    private int storedBy(int signal) {
        int enable = enable(signal);
        int data = at(new Load.Pin(signal, 1));
        if (enable == ValueGraph.ONE && kind == Kind.SETTLED) {
            return data;
        }
        int held = before == null ? ValueGraph.UNKNOWN : before.latch(signal);
        if (kind == Kind.SETTLED) {
            return graph.choice(enable, data, held);
        }
        // A latch that shuts while the same pulse moves its data may keep either value.
        boolean races = before != null && design.isPulsed(netlist.pinSource(signal, 1));
        return graph.between(
                held,
                graph.choice(
                        races ? graph.or(enable, Objects.requireNonNull(before).enable(signal)) : enable, data, held));
    }

    private int enable(int latch) {
        return plainEnable(latch).orElseGet(() -> at(new Load.Pin(latch, 0)));
    }

    /** An enable that is held, or is simply a clock, needs no gates. */
    private OptionalInt plainEnable(int latch) {
        return design.latchEnable(latch)
                .map(enable -> OptionalInt.of(
                        enable.isConstant()
                                ? ValueGraph.of(enable.inverted())
                                : graph.is(sources.applyAsInt(enable.signal()), !enable.inverted())))
                .orElse(OptionalInt.empty());
    }
}
