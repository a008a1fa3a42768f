package faultline.server.design.lowering;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.server.design.scan.ClockDomains;
import faultline.server.design.scan.Clocks;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One cycle of a test: the inputs settle, and then some clocks or resets make both edges of a pulse. A flip-flop takes its
 * data where its clock makes its edge, and else keeps its value. That covers clock gates, both edges and a clock that stays idle.
 */
final class TestCycle {
    private final Behaviour design;
    private final Netlist netlist;
    private final ValueGraph graph;
    private final Lowering plain;
    private final Drive drive;
    private final IntUnaryOperator loaded;
    private final @Nullable TestCycle previous;
    private final Moment idle;
    private final Moment leadingEdge;
    private final Moment leadingData;
    private final Moment gatesChanging;
    private final Moment active;
    private final Moment trailingData;
    private final Moment anyTime;

    /**
     * What the tester does in a cycle, as values by an input's signal.
     *
     * @param happens 0 if the test leaves this cycle out
     * @param atOnce 1 for a vector that does not say what pulses: then every flip-flop sees the loaded values
     */
    record Drive(IntUnaryOperator inputs, IntUnaryOperator pulses, int happens, int atOnce) {}

    TestCycle(
            Behaviour design,
            ValueGraph graph,
            Lowering plain,
            Drive drive,
            IntUnaryOperator loaded,
            @Nullable TestCycle previous) {
        this.design = design;
        this.graph = graph;
        this.plain = plain;
        this.drive = drive;
        this.previous = previous;
        netlist = design.netlist();
        this.loaded = signal -> design.heldBy(signal).map(ValueGraph::of).orElseGet(() -> loaded.applyAsInt(signal));
        idle = moment(
                Moment.Kind.SETTLED,
                this::idlePin,
                this.loaded,
                previous == null
                        ? null
                        : moment(
                                Moment.Kind.CHANGING,
                                pin -> graph.between(previous.idlePin(pin), idlePin(pin)),
                                this.loaded,
                                previous.end()));
        leadingEdge = moment(Moment.Kind.EDGE, this::activePin, this.loaded, idle);
        leadingData =
                moment(Moment.Kind.EDGE, this::movingPin, this.loaded, idle).withResetsOf(leadingEdge);
        gatesChanging = moment(
                Moment.Kind.CHANGING,
                this::activePin,
                signal -> design.flipFlop(signal).filter(design::mayGlitch).isPresent()
                        ? ValueGraph.UNKNOWN
                        : graph.between(this.loaded.applyAsInt(signal), afterLeadingEdge(signal)),
                idle);
        active = moment(Moment.Kind.SETTLED, this::activePin, this::afterLeadingEdge, gatesChanging);
        trailingData = moment(Moment.Kind.EDGE, this::movingPin, this::afterLeadingEdge, active)
                .withResetsOf(leadingEdge);
        anyTime = moment(
                Moment.Kind.CHANGING,
                pin -> graph.between(idlePin(pin), activePin(pin)),
                signal -> graph.between(this.loaded.applyAsInt(signal), clocked(signal)),
                idle);
    }

    Behaviour design() {
        return design;
    }

    ValueGraph graph() {
        return graph;
    }

    /** When the outputs are strobed. */
    Moment idle() {
        return idle;
    }

    /** What a flip-flop holds after the cycle. */
    int captured(int signal) {
        int value = clocked(signal);
        for (Hardware.Level reset :
                design.flipFlop(signal).map(design::resetsFromLogic).orElse(List.of())) {
            value = graph.choice(
                    graph.is(anyTime.at(netlist.signal(reset.signal())), !reset.value()), ValueGraph.UNKNOWN, value);
        }
        return value;
    }

    /** A value behind the faults that its line can have. */
    int onLine(Site site, int arriving) {
        if (netlist.hasNoFaults(site.signal())) {
            return arriving;
        }
        int value = arriving;
        if (previous != null && design.mode().has(TestMode.Feature.SLOW_LINES) && !design.isPulsed(site.signal())) {
            value = graph.add(ValueGraph.Op.SLOW_LINE, plain.line(site), value, previous.idle.at(site.signal()));
        }
        return design.mode().has(TestMode.Feature.STUCK_LINES)
                ? graph.add(ValueGraph.Op.LINE, plain.line(site), value)
                : value;
    }

    private Moment end() {
        Moment changing = moment(
                Moment.Kind.CHANGING,
                this::idlePin,
                signal -> graph.between(afterLeadingEdge(signal), captured(signal)),
                active);
        return moment(Moment.Kind.SETTLED, this::idlePin, this::captured, changing);
    }

    private Moment moment(
            Moment.Kind kind, IntUnaryOperator pins, IntUnaryOperator flipFlops, @Nullable Moment before) {
        return new Moment(
                this,
                kind,
                signal -> (netlist.type(signal).isFlipFlop() ? flipFlops : pins).applyAsInt(signal),
                before);
    }

    private int idlePin(int pin) {
        Boolean level = design.pulsePins().get(pin);
        return level == null ? drive.inputs.applyAsInt(pin) : ValueGraph.of(level);
    }

    private int activePin(int pin) {
        return design.pulsePins().containsKey(pin)
                ? graph.choice(pulse(pin), graph.not(idlePin(pin)), idlePin(pin))
                : idlePin(pin);
    }

    /** A clock that is also data races with itself. */
    private int movingPin(int pin) {
        return design.isClock(pin) ? graph.choice(pulse(pin), ValueGraph.UNKNOWN, idlePin(pin)) : idlePin(pin);
    }

    private int pulse(int pin) {
        return graph.and(drive.happens, drive.pulses.applyAsInt(pin));
    }

    private int afterLeadingEdge(int signal) {
        return design.flipFlop(signal).filter(design.clocks()::isTrailing).isPresent()
                ? loaded.applyAsInt(signal)
                : clocked(signal);
    }

    private int clocked(int signal) {
        Load.Pin pin = new Load.Pin(signal, 0);
        Hardware.FlipFlop flipFlop = design.flipFlop(signal).orElse(null);
        Clocks.Route route =
                flipFlop == null ? null : design.clocks().of(flipFlop).orElse(null);
        if (design.isUnknown(signal)) {
            return ValueGraph.UNKNOWN;
        } else if (flipFlop == null || route == null) {
            return graph.choice(drive.happens, idle.at(pin), loaded.applyAsInt(signal));
        }
        int data = leadingData.at(pin);
        if (design.domains().afterLeadingEdge().get(signal) && drive.atOnce != ValueGraph.ONE) {
            data = graph.choice(drive.atOnce, data, trailingData.at(pin));
        }
        int takes = route.isGated() ? gatedEdge(flipFlop) : pulse(route.pin());
        for (Map.Entry<Load.Pin, Boolean> reset :
                ClockDomains.resetLoads(netlist, flipFlop).entrySet()) {
            takes = graph.or(
                    takes, graph.and(drive.happens, graph.is(leadingEdge.at(reset.getKey()), !reset.getValue())));
        }
        int value = graph.choice(takes, data, loaded.applyAsInt(signal));
        return design.mayGlitch(flipFlop) ? graph.ifKnown(gatesChanging.at(design.clock(flipFlop)), value) : value;
    }

    private int gatedEdge(Hardware.FlipFlop flipFlop) {
        boolean atRest = design.clocks().of(flipFlop).orElseThrow().idle();
        return graph.and(
                graph.is(idle.at(design.clock(flipFlop)), atRest),
                graph.is(leadingEdge.at(design.clock(flipFlop)), !atRest));
    }
}
