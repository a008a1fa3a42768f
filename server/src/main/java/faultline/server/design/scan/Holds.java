package faultline.server.design.scan;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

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
        Map<Integer, Boolean> fixed = new HashMap<>(given);
        fixed.putAll(added);
        if (netlist.flipFlops().isEmpty()) {
            return;
        }
        HeldPaths paths = new HeldPaths(netlist, fixed);
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            Span span = netlist.definition(netlist.signal(flipFlop.signal())).span();
            if (flipFlop.clock() != null) {
                holdClock(paths, flipFlop.clock(), span);
            }
            flipFlop.resets().forEach(reset -> hold(paths, reset.signal(), reset.value(), span));
            Level enable = flipFlop.scanEnable();
            if (enable != null) {
                hold(paths, enable.signal(), !enable.value(), span);
            }
        }
    }

    static Map<Integer, Boolean> constrained(Netlist netlist) {
        Map<Integer, Boolean> values = new LinkedHashMap<>();
        netlist.soundAnnotations(Annotation.Constrain.class)
                .forEach(line -> values.putIfAbsent(netlist.signal(line.signal().text()), line.value()));
        return values;
    }

    /** The holds that the netlist's own lines do not make yet. */
    Map<Integer, Boolean> added() {
        return added;
    }

    Collection<Problem> warnings() {
        return warnings.values();
    }

    private void holdClock(HeldPaths paths, Level clock, Span span) {
        int signal = netlist.signal(clock.signal());
        if (signal == Netlist.NO_SIGNAL || paths.of(signal).isConstant()) {
            return;
        }
        if (netlist.definition(paths.of(signal).signal()).type() == GateType.INPUT) {
            // With flip-flops on both edges the first decides, and each is still taken to capture.
            added.putIfAbsent(
                    paths.of(signal).signal(), clock.value() == paths.of(signal).inverted());
        } else {
            warn(
                    clock.signal(),
                    span,
                    "the clock " + Phrases.quote(clock.signal())
                            + " does not come straight from an input; its flip-flops are taken to capture on every vector."
                            + " Hold the logic on it open with '#@ constrain'");
        }
    }

    private void hold(HeldPaths paths, String name, boolean value, Span span) {
        int signal = netlist.signal(name);
        if (signal == Netlist.NO_SIGNAL || paths.of(signal).isConstant()) {
            return;
        }
        HeldPaths.Source source = paths.of(signal);
        boolean isInput = netlist.definition(source.signal()).type() == GateType.INPUT;
        int held = isInput ? source.signal() : signal;
        boolean wanted = value != (isInput && source.inverted());
        if (!given.containsKey(held) && added.computeIfAbsent(held, key -> wanted) != wanted) {
            warn(
                    name,
                    span,
                    Phrases.quote(netlist.name(held))
                            + " would have to be held at both 0 and 1 for every flip-flop to capture; it is held at "
                            + (wanted ? 0 : 1));
        }
    }

    private void warn(String about, Span span, String message) {
        warnings.putIfAbsent(about, Problem.warning(span, "scan", message));
    }
}
