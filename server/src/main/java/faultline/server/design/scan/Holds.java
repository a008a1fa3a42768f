package faultline.server.design.scan;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The values at which supplies, clocks, resets and scan enables are held while a vector is applied. Each is traced back to an
 * input where it can be. What the user constrains is left as it is.
 */
final class Holds {
    private final Netlist netlist;
    private final Map<Integer, Boolean> given;
    private final Map<Integer, Boolean> added = new LinkedHashMap<>();
    private final Map<String, Problem> warnings = new LinkedHashMap<>();

    Holds(Netlist netlist) {
        this.netlist = netlist;
        given = constrained(netlist);
        netlist.supplies().forEach((input, level) -> {
            if (!given.containsKey(input)) {
                added.put(input, level);
            }
        });
        HeldPaths paths = new HeldPaths(netlist, all());
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            Span span = netlist.definition(netlist.signal(flipFlop.signal())).span();
            if (flipFlop.clock() != null) {
                holdClock(paths, flipFlop.clock());
            }
            flipFlop.resets().forEach(reset -> hold(paths, reset.signal(), reset.value(), span));
            Level enable = flipFlop.scanEnable();
            if (enable != null) {
                hold(paths, enable.signal(), !enable.value(), span);
            }
        }
        holdGatedClocks();
    }

    static Map<Integer, Boolean> constrained(Netlist netlist) {
        Map<Integer, Boolean> values = new LinkedHashMap<>();
        netlist.soundAnnotations(Annotation.Constrain.class)
                .forEach(line -> values.putIfAbsent(netlist.signal(line.signal().text()), line.value()));
        return values;
    }

    /** The constrained signals that are inputs. */
    static Map<Integer, Boolean> inputs(Netlist netlist) {
        Map<Integer, Boolean> values = constrained(netlist);
        values.keySet().removeIf(signal -> netlist.type(signal) != GateType.INPUT);
        return values;
    }

    /** The holds that the netlist's own lines do not make yet. */
    Map<Integer, Boolean> added() {
        return added;
    }

    Collection<Problem> warnings() {
        return warnings.values();
    }

    private Map<Integer, Boolean> all() {
        Map<Integer, Boolean> all = new HashMap<>(given);
        all.putAll(added);
        return all;
    }

    /** With flip-flops on both edges, the first decides. */
    private void holdClock(HeldPaths paths, Level clock) {
        int signal = netlist.signal(clock.signal());
        if (signal != Netlist.NO_SIGNAL
                && !paths.of(signal).isConstant()
                && netlist.type(paths.of(signal).signal()) == GateType.INPUT) {
            added.putIfAbsent(
                    paths.of(signal).signal(), clock.value() == paths.of(signal).inverted());
        }
    }

    /** A clock that only passes gates is held at the level which keeps their outputs steady. */
    private void holdGatedClocks() {
        BitSet latches = NetlistCone.latches(netlist);
        BitSet seen = new BitSet();
        HeldPaths paths = new HeldPaths(netlist, all());
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            int signal = flipFlop.clock() == null
                    ? Netlist.NO_SIGNAL
                    : netlist.signal(flipFlop.clock().signal());
            if (signal == Netlist.NO_SIGNAL
                    || seen.get(signal)
                    || paths.of(signal).isConstant()) {
                continue;
            }
            seen.set(signal);
            List<Integer> free = NetlistCone.logicBefore(netlist, signal, latches).stream()
                    .boxed()
                    .filter(input -> netlist.type(input) == GateType.INPUT
                            && !given.containsKey(input)
                            && !added.containsKey(input))
                    .sorted(Comparator.comparing(input -> !Clocks.isNamedLikeAClock(netlist, input)))
                    .toList();
            // Beside a clock that a flip-flop makes, an input is more likely an enable.
            boolean isLikely = flipFlop.scanEnable() != null
                    || NetlistCone.logicBefore(netlist, signal, latches).stream()
                            .noneMatch(source -> netlist.type(source).isFlipFlop());
            if (!free.isEmpty() && (isLikely || Clocks.isNamedLikeAClock(netlist, free.get(0)))) {
                boolean active = Objects.requireNonNull(flipFlop.clock()).value();
                for (boolean level : List.of(!active, active)) {
                    Map<Integer, Boolean> trial = all();
                    trial.put(free.get(0), level);
                    HeldPaths tried = new HeldPaths(netlist, trial);
                    if (tried.of(signal).isConstant()) {
                        added.put(free.get(0), level);
                        paths = tried;
                        break;
                    }
                }
            }
        }
    }

    private void hold(HeldPaths paths, String name, boolean value, Span span) {
        int signal = netlist.signal(name);
        if (signal == Netlist.NO_SIGNAL || paths.of(signal).isConstant()) {
            return;
        }
        HeldPaths.Source source = paths.of(signal);
        boolean isInput = netlist.type(source.signal()) == GateType.INPUT;
        int held = isInput ? source.signal() : signal;
        boolean wanted = value != (isInput && source.inverted());
        if (!given.containsKey(held) && added.computeIfAbsent(held, key -> wanted) != wanted) {
            warnings.putIfAbsent(
                    name,
                    Problem.warning(
                            span,
                            "scan",
                            Phrases.quote(netlist.name(held))
                                    + " would have to be held at both 0 and 1 for every flip-flop to capture; it is held at "
                                    + (wanted ? 0 : 1)));
        }
    }
}
