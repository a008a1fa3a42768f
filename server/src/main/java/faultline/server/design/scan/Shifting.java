package faultline.server.design.scan;

import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the values of the held inputs at which a netlist's flip-flops shift. */
final class Shifting {
    private Shifting() {}

    /** The constrained inputs, with those that enable the scan cells turned round. */
    static Map<Integer, Boolean> values(Netlist netlist) {
        Map<Integer, Boolean> values = new LinkedHashMap<>(Holds.constrained(netlist));
        values.keySet().removeIf(signal -> netlist.definition(signal).type() != GateType.INPUT);
        List<Level> enables = netlist.flipFlops().stream()
                .map(Hardware.FlipFlop::scanEnable)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        sourcesOf(netlist, enables, values).values().forEach(source -> values.put(source.signal(), !source.inverted()));
        return values;
    }

    /**
     * The inputs that some levels come from, each inverted if it has to be 0 to give its level. A level that no one
     * input decides is left out.
     */
    static Map<Level, HeldPaths.Source> sourcesOf(Netlist netlist, List<Level> levels, Map<Integer, Boolean> held) {
        Map<Level, HeldPaths.Source> found = new LinkedHashMap<>();
        Set<Level> open = new LinkedHashSet<>(levels);
        open.removeIf(level -> netlist.signal(level.signal()) == Netlist.NO_SIGNAL);
        collect(netlist, netlist.supplies(), open, found);
        for (int input : held.keySet()) {
            if (!open.isEmpty() && !netlist.supplies().containsKey(input)) {
                // Behind logic, a control pin shows once every other held input has opened the way.
                Map<Integer, Boolean> others = new HashMap<>(held);
                others.remove(input);
                collect(netlist, others, open, found);
            }
        }
        return found;
    }

    private static void collect(
            Netlist netlist, Map<Integer, Boolean> held, Set<Level> open, Map<Level, HeldPaths.Source> found) {
        if (open.isEmpty()) {
            return;
        }
        HeldPaths paths = new HeldPaths(netlist, held);
        for (Level level : List.copyOf(open)) {
            HeldPaths.Source source = paths.of(netlist.signal(level.signal()));
            if (!source.isConstant() && netlist.definition(source.signal()).type() == GateType.INPUT) {
                found.put(level, new HeldPaths.Source(source.signal(), source.inverted() == level.value()));
                open.remove(level);
            }
        }
    }
}
