package faultline.grammar.scan;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The edge at an input on which a flip-flop captures.
 *
 * @param input a bit of the vector
 */
public record ClockEdge(int input, boolean rising) {
    /**
     * The edge for each clock of these flip-flops, without a clock that a conversion added. One that no input controls
     * is an {@link InputException}.
     */
    public static Map<Level, ClockEdge> of(Netlist netlist, List<Hardware.FlipFlop> flipFlops) {
        List<Level> clocks = flipFlops.stream()
                .map(Hardware.FlipFlop::clock)
                .filter(Objects::nonNull)
                .filter(clock -> netlist.signal(clock.signal()) != Netlist.NO_SIGNAL)
                .distinct()
                .toList();
        Map<Level, Paths.Source> sources = Shifting.sourcesOf(netlist, clocks, Holds.constrained(netlist));
        Map<Level, ClockEdge> edges = new LinkedHashMap<>();
        for (Level clock : clocks) {
            Paths.Source source = sources.get(clock);
            if (source == null) {
                throw new InputException(
                        netlist.definition(netlist.signal(clock.signal()))
                                .name()
                                .span(),
                        "scan",
                        "the clock " + Phrases.quote(clock.signal())
                                + " cannot be pulsed from an input; hold the logic on it open with '#@ constrain'");
            }
            edges.put(clock, new ClockEdge(netlist.ports().vectorBit(source.signal()), !source.inverted()));
        }
        return edges;
    }
}
