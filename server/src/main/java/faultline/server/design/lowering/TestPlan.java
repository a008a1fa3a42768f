package faultline.server.design.lowering;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.design.scan.Clocks;
import faultline.server.design.scan.ScanRules;
import faultline.server.design.scan.Shifting;
import faultline.solver.circuit.Constraint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole test as values: its cycles, its response, and what it must keep to. */
final class TestPlan {
    private final Behaviour design;
    private final Netlist netlist;
    private final Ports ports;
    private final ValueGraph graph = new ValueGraph();
    private final VectorBits bits;
    private final Map<Integer, Boolean> shifting;
    private final TestCycle first;
    private final TestCycle last;
    private final int twoCycles;
    private final List<Rule> rules = new ArrayList<>();
    private final List<Rule> precautions = new ArrayList<>();

    /** A value that must certainly be at a level, or if not {@code isCertain} must not certainly be at the other. */
    record Rule(int value, boolean level, boolean isCertain, Function<Constraint, Requirement> described) {}

    TestPlan(Behaviour design, Lowering plain) {
        this.design = design;
        netlist = design.netlist();
        ports = netlist.ports();
        TestMode mode = design.mode();
        shifting = mode.has(TestMode.Feature.SECOND_CYCLE) ? Shifting.enables(netlist) : Map.of();
        if (mode.launchesOnShift() && mode.has(TestMode.Feature.SLOW_LINES) && shifting.isEmpty()) {
            throw new InputException(netlist.source().name() + ": " + Shifting.NO_SCAN_ENABLE);
        }
        bits = new VectorBits(design, bit -> !mode.hasSlowPins() || shifting.containsKey(ports.vectorSignal(bit)));
        twoCycles = input(bits.twoCycles(), ValueGraph.of(mode.has(TestMode.Feature.SECOND_CYCLE)));
        int atOnce = input(bits.atOnce(), ValueGraph.ONE);
        IntUnaryOperator loaded = signal -> graph.add(ValueGraph.Op.INPUT, ports.vectorBit(signal));
        boolean isOnly = twoCycles == ValueGraph.ZERO;
        first = new TestCycle(
                design,
                graph,
                plain,
                new TestCycle.Drive(loaded, pin -> pulse(0, pin), isOnly ? ValueGraph.ONE : twoCycles, atOnce),
                loaded,
                null);
        settle(first);
        last = isOnly
                ? first
                : new TestCycle(
                        design,
                        graph,
                        plain,
                        new TestCycle.Drive(
                                this::lastInput,
                                pin -> graph.choice(twoCycles, pulse(1, pin), pulse(0, pin)),
                                ValueGraph.ONE,
                                atOnce),
                        first::captured,
                        first);
        settle(last);
        netlist.soundAnnotations(Annotation.Constrain.class).forEach(this::constrain);
        netlist.special().buses().forEach(this::forbidContention);
        takePrecautions();
    }

    ValueGraph graph() {
        return graph;
    }

    VectorBits bits() {
        return bits;
    }

    List<Rule> rules() {
        return rules;
    }

    /** What only generated tests keep to. */
    List<Rule> precautions() {
        return precautions;
    }

    /** The signals that a user can ask about. */
    IntStream visibleSignals() {
        return IntStream.range(0, netlist.signalCount())
                .map(netlist::inOrder)
                .filter(signal ->
                        !netlist.isInternal(signal) || netlist.type(signal).isFlipFlop());
    }

    int value(int signal, boolean inFirstCycle) {
        return (inFirstCycle ? first : last).idle().at(signal);
    }

    int response(int bit) {
        Load load = ports.responseLoad(bit);
        if (load instanceof Load.Pin pin) {
            return last.captured(pin.gate());
        }
        int unseen = design.mode().hasSlowPins() ? twoCycles : ValueGraph.ZERO;
        for (SpecialLogic.Bidirectional pin : netlist.special().bidirectionals()) {
            if (netlist.signal(pin.port()) == netlist.siteFeeding(load).signal()) {
                unseen = graph.or(unseen, lastInput(netlist.signal(pin.drive())));
            }
        }
        return graph.choice(unseen, ValueGraph.UNKNOWN, last.idle().at(load));
    }

    private void settle(TestCycle cycle) {
        visibleSignals().forEach(cycle.idle()::at);
    }

    private int input(int bit, int otherwise) {
        return bit == VectorBits.ABSENT ? otherwise : graph.add(ValueGraph.Op.INPUT, bit);
    }

    private int pulse(int cycle, int pin) {
        return input(bits.pulse(cycle, pin), ValueGraph.of(design.isClock(pin)));
    }

    private int lastInput(int pin) {
        int own = graph.add(ValueGraph.Op.INPUT, ports.vectorBit(pin));
        return graph.choice(twoCycles, input(bits.secondInput(pin), own), own);
    }

    private void constrain(Annotation.Constrain line) {
        int signal = netlist.signal(line.signal().text());
        Function<Constraint, Requirement> described = constraint -> Requirement.of(netlist, line, constraint);
        if (!netlist.type(signal).isSetByVector()) {
            Stream.of(true, false)
                    .map(isFirst -> value(signal, isFirst))
                    .distinct()
                    .forEach(value -> rules.add(new Rule(value, line.value(), true, described)));
            return;
        }
        int own = graph.add(ValueGraph.Op.INPUT, ports.vectorBit(signal));
        List<Rule> list = isFreeInGivenTests(signal) ? precautions : rules;
        if (shifting.containsKey(signal)) {
            int launchesOnShift = design.mode().launchesOnShift() ? twoCycles : ValueGraph.ZERO;
            rules.add(new Rule(lastInput(signal), line.value(), true, described));
            precautions.add(
                    new Rule(graph.choice(launchesOnShift, graph.not(own), own), line.value(), true, described));
        } else {
            list.add(new Rule(own, line.value(), true, described));
        }
        int second = netlist.type(signal).isFlipFlop() ? value(signal, false) : input(bits.secondInput(signal), own);
        if (last != first && second != own) {
            (shifting.containsKey(signal) ? precautions : list).add(new Rule(second, line.value(), true, described));
        }
    }

    /** Release 0.1 held such a clock at the other level, or not at all, and its vectors still open. */
    private boolean isFreeInGivenTests(int pin) {
        Clocks clocks = design.clocks();
        List<Hardware.FlipFlop> own = netlist.flipFlops().stream()
                .filter(flipFlop -> design.isClock(pin)
                        && clocks.of(flipFlop)
                                .filter(route -> route.pin() == pin)
                                .isPresent())
                .toList();
        return !own.isEmpty()
                && ((ScanRules.hasChains(netlist) && own.stream().anyMatch(clocks::isTrailing))
                        || own.stream()
                                .allMatch(flipFlop ->
                                        clocks.of(flipFlop).orElseThrow().isGated()));
    }

    private void forbidContention(SpecialLogic.TriStateNet bus) {
        Span span = netlist.definition(netlist.signal(bus.signal())).name().span();
        String text = "the rule that " + Phrases.quote(bus.signal()) + " is never driven to both values";
        Stream.of(true, false)
                .map(isFirst -> value(netlist.signal(bus.contention()), isFirst))
                .distinct()
                .forEach(value -> rules.add(
                        new Rule(value, false, false, constraint -> new Requirement(constraint, span, text, false))));
    }

    private void takePrecautions() {
        if (design.mode().plansOneCycle() != design.mode().plansTwoCycles()) {
            prefer(twoCycles, design.mode().plansTwoCycles());
        }
        prefer(input(bits.atOnce(), ValueGraph.of(!design.plansPulses())), !design.plansPulses());
        for (int cycle = 0; design.statesPulses() && cycle < (last == first ? 1 : 2); cycle++) {
            int any = ValueGraph.ZERO;
            for (int pin : design.pulsePins().keySet().stream()
                    .sorted(Comparator.comparing(pin -> !design.isClock(pin)))
                    .toList()) {
                if (!design.plansPulses()) {
                    prefer(pulse(cycle, pin), design.isClock(pin));
                } else if (!design.isClock(pin)) {
                    // A reset pulses alone, since it changes what any clock would capture.
                    prefer(graph.and(any, pulse(cycle, pin)), false);
                }
                any = graph.or(any, pulse(cycle, pin));
            }
            if (design.plansPulses()) {
                prefer(any, true);
                for (List<Integer> pair : design.domains().racingPins()) {
                    prefer(graph.and(pulse(cycle, pair.get(0)), pulse(cycle, pair.get(1))), false);
                }
            }
        }
    }

    private void prefer(int value, boolean level) {
        if (value != ValueGraph.of(level)) {
            precautions.add(new Rule(
                    value,
                    level,
                    true,
                    constraint ->
                            new Requirement(constraint, netlist.source().span(0, 0), "the choice of pulses", false)));
        }
    }
}
