package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.text.Limits;
import faultline.grammar.text.UniqueNames;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives each flattened net the best of its names: an input's; then one that a person chose before one that a tool made
 * up; then the outermost; then the one at its driver. The others stay as aliases.
 */
final class NetNames {
    private static final Pattern TOOL_MADE = Pattern.compile("_[0-9]+_|\\$.*");

    private final Matcher toolMade = TOOL_MADE.matcher("");
    private final Flattening design;
    private final FlatNets nets;
    private final UniqueNames unique = new UniqueNames();
    private final String[] names;
    private final Map<String, String> aliases = new HashMap<>();

    /** The outputs that share a net with a better name, by their own net in the top block. */
    private final Map<Integer, String> outputNames = new HashMap<>();

    NetNames(Flattening design) {
        this.design = design;
        nets = design.nets();
        names = new String[nets.count()];
        int[] chosen = choose();
        Subcircuit top = design.scopes().get(0).block();
        for (Subcircuit.Port port : top.ports()) {
            Bus bus = port.bus();
            for (int net = bus.first(); net < bus.first() + bus.width(); net++) {
                if (chosen[nets.root(net)] != net) {
                    outputNames.computeIfAbsent(net, key -> unique.claim(bus.nameOf(key)));
                } else if (names[nets.root(net)] == null) {
                    names[nets.root(net)] = unique.claim(bus.nameOf(net));
                }
            }
        }
        for (boolean madeUp : List.of(false, true)) {
            design.forEachNet((scope, bus, net) -> {
                int root = nets.root(scope.base() + net);
                if (names[root] == null
                        && chosen[root] == scope.base() + net
                        && scope.block().isMadeUp(net) == madeUp) {
                    names[root] = unique.claim(scope.fullName(bus.nameOf(net)));
                }
            });
        }
        design.forEachNet((scope, bus, net) -> {
            int flat = scope.base() + net;
            if (chosen[nets.root(flat)] != flat && !scope.block().isMadeUp(net)) {
                aliases.put(scope.fullName(bus.nameOf(net)), of(flat));
            }
        });
    }

    int count() {
        return names.length;
    }

    String of(int net) {
        return names[nets.root(net)];
    }

    /** The name of a bit of a port of the top block. */
    String ofPort(int net) {
        return outputNames.getOrDefault(net, of(net));
    }

    /** A name for a signal that is no net. */
    String fresh(String wanted) {
        return unique.claim(wanted);
    }

    Map<String, String> aliases() {
        return aliases;
    }

    private int[] choose() {
        int[] chosen = new int[nets.count()];
        int[] best = new int[nets.count()];
        Arrays.fill(best, Integer.MAX_VALUE);
        Map<Integer, Integer> portRanks = new HashMap<>();
        for (Subcircuit.Port port : design.scopes().get(0).block().ports()) {
            if (port.direction() == Direction.INPUT) {
                portRanks.put(port.bus().first(), 0);
            } else if (port.bus().nets().anyMatch(design::isBidirectional)) {
                portRanks.put(port.bus().first(), 1);
            } else if (port.isAdded()) {
                portRanks.put(port.bus().first(), Integer.MAX_VALUE - 1);
            }
        }
        design.forEachNet((scope, bus, net) -> {
            int flat = scope.base() + net;
            int rank = portRanks.getOrDefault(scope.base() + bus.first(), rank(scope, bus, net));
            if (rank < best[nets.root(flat)]) {
                best[nets.root(flat)] = rank;
                chosen[nets.root(flat)] = flat;
            }
        });
        return chosen;
    }

    private int rank(Scope scope, Bus bus, int net) {
        int origin = scope.block().isMadeUp(net)
                ? 2
                : toolMade.reset(bus.name().text()).matches() ? 1 : 0;
        int place = origin * (Limits.NESTING + 1) + scope.depth();
        return 1 + 2 * place + (nets.isDrivenDirectly(scope.base() + net) ? 1 : 2);
    }
}
