package faultline.grammar.netlist;

import com.google.common.collect.Streams;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.cells.SupplyNames;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the errors and warnings in how a netlist's signals are connected. */
final class StructureCheck {
    private static final int LOOP_SIGNALS_SHOWN = 24;

    private final SignalTable signals;
    private final Wiring wiring;
    private final List<Problem> problems;
    private final BitSet observed;

    StructureCheck(SignalTable signals, List<Problem> problems) {
        this.signals = signals;
        this.wiring = signals.wiring();
        this.problems = problems;
        observed = coneOf(IntStream.range(0, signals.count()).filter(this::isOutputOrFlipFlop));
    }

    /**
     * The level of each input that powers the design. A format without cells cannot show that, so there it is a held
     * input with a supply's name that feeds nothing.
     */
    Map<Integer, Boolean> supplies(@Nullable Hardware hardware, List<Annotation> annotations) {
        Map<String, Boolean> levels = new LinkedHashMap<>(hardware == null ? Map.of() : hardware.supplies());
        for (Annotation annotation : annotations) {
            if (annotation instanceof Annotation.Constrain line) {
                int held = signals.find(line.signal().text());
                if (held != Netlist.NO_SIGNAL
                        && wiring.loadCount(held) == 0
                        && SupplyNames.level(line.signal().text()).equals(Optional.of(line.value()))) {
                    levels.putIfAbsent(line.signal().text(), line.value());
                }
            }
        }
        Map<Integer, Boolean> inputs = new TreeMap<>();
        levels.forEach((name, level) -> {
            int signal = signals.find(name);
            if (signal != Netlist.NO_SIGNAL && signals.type(signal) == GateType.INPUT) {
                inputs.put(signal, level);
            }
        });
        return Collections.unmodifiableMap(inputs);
    }

    BitSet clockOnlySignals(@Nullable Hardware hardware, List<Annotation> annotations, Set<Integer> supplies) {
        Stream<String> clocks = hardware == null
                ? Stream.empty()
                : hardware.flipFlops().stream()
                        .map(Hardware.FlipFlop::clock)
                        .filter(Objects::nonNull)
                        .map(Hardware.Level::signal);
        BitSet found = coneOf(clocks.mapToInt(signals::find).filter(signal -> signal != Netlist.NO_SIGNAL));
        if (has(GateType::isFlipFlop)) {
            for (Annotation annotation : annotations) {
                int held = annotation instanceof Annotation.Constrain line
                        ? signals.find(line.signal().text())
                        : Netlist.NO_SIGNAL;
                if (held != Netlist.NO_SIGNAL && signals.type(held) == GateType.INPUT && !observed.get(held)) {
                    addWithBuffers(held, found);
                }
            }
        }
        found.andNot(observed);
        supplies.forEach(found::clear);
        return found;
    }

    /** The signals that feed a black box, a cut or a second clock, and so are not dead. Nor is a chip's pin that the test holds. */
    BitSet usedUnseen(@Nullable Hardware hardware, List<Annotation> annotations) {
        if (hardware == null) {
            return new BitSet();
        }
        return coneOf(Streams.concat(
                        hardware.special().hiddenLoads().stream(),
                        hardware.special().cuts().stream().map(SpecialLogic.Cut::signal),
                        hardware.flipFlops().stream()
                                .map(Hardware.FlipFlop::secondClock)
                                .filter(Objects::nonNull)
                                .map(Hardware.Level::signal),
                        annotations.stream()
                                .filter(Annotation.Constrain.class::isInstance)
                                .map(line ->
                                        ((Annotation.Constrain) line).signal().text())
                                .filter(name -> signals.find(name) != Netlist.NO_SIGNAL
                                        && signals.type(signals.find(name)) == GateType.INPUT))
                .mapToInt(signals::find)
                .filter(signal -> signal != Netlist.NO_SIGNAL));
    }

    /** Adds a signal and the tree of buffers and inverters behind it. */
    private void addWithBuffers(int root, BitSet found) {
        Deque<Integer> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            int signal = pending.pop();
            found.set(signal);
            for (int load = 0; load < wiring.loadCount(signal); load++) {
                if (wiring.load(signal, load) instanceof Load.Pin pin && wiring.pinCount(pin.gate()) == 1) {
                    pending.push(pin.gate());
                }
            }
        }
    }

    void run(SourceText source, Levels levels, IntPredicate isUsedOutsideTheLogic, boolean muxOrderIsKnown) {
        // After an unreadable line, what is missing or unused is most likely only its echo.
        boolean complete = problems.stream().noneMatch(Problem::isError) && checkPorts(source);
        for (int signal = 0; signal < signals.count(); signal++) {
            if (signals.isImplicit(signal)) {
                checkUndefined(signal, observed.get(signal));
            } else if (complete && !observed.get(signal) && !isUsedOutsideTheLogic.test(signal)) {
                warnUnobserved(signal);
            }
            if (signals.type(signal) == GateType.DFFRSE) {
                checkControlPins(signals.definition(signal));
            }
        }
        levels.loops().forEach(this::reportLoop);
        checkRepeatedOutputs();
        if (!muxOrderIsKnown) {
            checkKeyedMuxes();
        }
    }

    private boolean checkPorts(SourceText source) {
        String missing;
        if (signals.count() == 0) {
            missing = "the netlist is empty: it needs an INPUT and an OUTPUT";
        } else if (signals.outputs().isEmpty() && !has(GateType::isFlipFlop)) {
            missing = "the netlist has no OUTPUT, so nothing can be observed";
        } else if (!has(GateType::isSetByVector)) {
            missing = "the netlist has no INPUT, so no vector can be applied";
        } else {
            return true;
        }
        problems.add(Problem.error(source.span(0, source.lineEnd(0)), "no-ports", missing));
        return false;
    }

    private boolean has(Predicate<GateType> wanted) {
        return signals.ofType(wanted).findAny().isPresent();
    }

    private boolean isOutputOrFlipFlop(int signal) {
        int loads = wiring.loadCount(signal);
        return (loads > 0 && wiring.load(signal, loads - 1) instanceof Load.Port)
                || signals.type(signal).isFlipFlop();
    }

    private BitSet coneOf(IntStream ends) {
        BitSet reached = new BitSet(signals.count());
        int[] stack = new int[signals.count()];
        int size = 0;
        ends.forEach(reached::set);
        for (int signal : reached.stream().toArray()) {
            stack[size++] = signal;
        }
        while (size > 0) {
            int gate = stack[--size];
            for (int pin = 0; pin < wiring.pinCount(gate); pin++) {
                int source = wiring.source(gate, pin);
                if (!reached.get(source)) {
                    reached.set(source);
                    stack[size++] = source;
                }
            }
        }
        return reached;
    }

    private void checkUndefined(int signal, boolean observed) {
        String name = signals.name(signal);
        if (GateType.isConstantName(name)) {
            return;
        }
        String message = null;
        for (int i = 0; i < wiring.loadCount(signal); i++) {
            Load load = wiring.load(signal, i);
            if (load instanceof Load.Pin pin && signals.type(pin.gate()) == GateType.BROKEN) {
                continue;
            }
            Span use = signals.wordAt(load).span();
            if (observed) {
                message = message == null ? signals.undefined(name) : message;
                problems.add(Problem.error(use, "undefined-signal", message));
            } else {
                problems.add(Problem.warning(
                        use,
                        "undefined-signal",
                        "undefined signal " + Phrases.quote(name) + " is tied to 0; it reaches no output"));
            }
        }
    }

    private void warnUnobserved(int signal) {
        Definition definition = signals.definition(signal);
        Span place = definition.name().span();
        String name = Phrases.quote(definition.name().text());
        if (definition.type() == GateType.INPUT) {
            String why =
                    wiring.loadCount(signal) == 0 ? " is not used" : " is used only by logic that reaches no output";
            problems.add(Problem.warning(place, "unused-input", "input " + name + why));
        } else if (!definition.isInternal()) {
            problems.add(Problem.warning(place, "dead-logic", name + " reaches no output"));
        }
    }

    private void checkControlPins(Definition flipFlop) {
        for (Word pin :
                flipFlop.pins().subList(flipFlop.dataPinCount(), flipFlop.pins().size())) {
            int source = signals.find(pin.text());
            if (source == Netlist.NO_SIGNAL || signals.isImplicit(source)) {
                if (!GateType.isConstantName(pin.text())) {
                    problems.add(Problem.error(pin.span(), "undefined-signal", signals.undefined(pin.text())));
                }
            } else if (!signals.type(source).isConstant()) {
                problems.add(Problem.warning(
                        pin.span(),
                        "ignored-pin",
                        Phrases.quote(pin.text())
                                + " is not constant, but is ignored: DFFRSE always captures its first pin"));
            }
        }
    }

    private void reportLoop(int[] loop) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < Math.min(loop.length, LOOP_SIGNALS_SHOWN); i++) {
            path.append(signals.name(loop[i])).append(" -> ");
        }
        if (loop.length > LOOP_SIGNALS_SHOWN) {
            path.append("(").append(loop.length - LOOP_SIGNALS_SHOWN).append(" more) -> ");
        }
        Span place = signals.definition(loop[0]).name().span();
        problems.add(Problem.error(place, "loop", "combinational loop: " + path + signals.name(loop[0])));
    }

    private void checkRepeatedOutputs() {
        Set<String> seen = new HashSet<>();
        for (Output output : signals.outputs()) {
            if (!seen.add(output.name().text())) {
                problems.add(Problem.warning(
                        output.name().span(),
                        "repeated-output",
                        Phrases.quote(output.name().text()) + " is already an output; the response keeps both bits"));
            }
        }
    }

    /** The remedy is one line for the whole file, so one warning is enough. */
    private void checkKeyedMuxes() {
        signals.ofType(type -> type == GateType.MUX)
                .mapToObj(signals::definition)
                .filter(definition -> !definition.pins().isEmpty())
                .map(definition -> definition.pins().get(0))
                .filter(select -> select.text().regionMatches(true, 0, "keyinput", 0, "keyinput".length()))
                .findFirst()
                .ifPresent(select -> problems.add(Problem.warning(
                        select.span(),
                        "mux-order",
                        "MUX(s, a, b) is read as a when s is 1, but logic-locking tools mean a when s is 0;"
                                + " if this file does too, add '#@ dialect mux-low-first'")));
    }
}
