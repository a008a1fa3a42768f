package faultline.server.design.lowering;

import com.google.common.collect.Lists;
import faultline.grammar.netlist.Netlist;
import faultline.server.design.lowering.ValueGraph.Op;
import faultline.server.design.lowering.ValueGraph.Value;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Builds the gates of the values that matter. A line that has one copy, and no unknown value, keeps faults of its own. Any other
 * gets a <em>switch</em> for each fault: a constant that, when stuck, makes every copy of the line misbehave.
 */
final class GraphLowering {
    private final Netlist netlist;
    private final ValueGraph graph;
    private final Lowering plain;
    private final CircuitBuilder builder;
    private final Rails rails;
    private final Rails.Bounds[] bounds;
    private final int[] users;
    private final int[] lastUser;
    private final BitSet mayBeUnknown = new BitSet();
    private final LineFaults stuck;
    private final LineFaults slow;
    private final Map<Integer, Integer> bridgeSwitches = new HashMap<>();

    /** Where the two faults of each line of the plain circuit are. A pin, whose line has no number yet, is its complement. */
    private static final class LineFaults {
        static final int NOWHERE = Integer.MIN_VALUE;

        final int[] copies;
        final int[] places;

        LineFaults(int lines) {
            copies = new int[lines];
            places = new int[2 * lines];
            Arrays.fill(places, NOWHERE);
        }

        void put(int line, int place) {
            places[2 * line] = place;
            places[2 * line + 1] = place;
        }
    }

    GraphLowering(Netlist netlist, ValueGraph graph, Lowering plain, CircuitBuilder builder, IntStream wanted) {
        this.netlist = netlist;
        this.graph = graph;
        this.plain = plain;
        this.builder = builder;
        rails = new Rails(builder);
        bounds = new Rails.Bounds[graph.size()];
        users = new int[graph.size()];
        lastUser = new int[graph.size()];
        int lines = plain.circuit().nodeCount() + plain.circuit().pinCount();
        stuck = new LineFaults(lines);
        slow = new LineFaults(lines);
        BitSet live = wanted.collect(BitSet::new, BitSet::set, BitSet::or);
        for (int value = live.length() - 1; value >= 0; value = live.previousSetBit(value - 1)) {
            Value each = graph.get(value);
            for (int i = 0; i < each.sources().length(); i++) {
                live.set(each.source(i));
                // A guard is read as a good value, so it does not share the line.
                users[each.source(i)] += each.op() == Op.SLOW_LINE && i == 1 ? 0 : 1;
                lastUser[each.source(i)] = value;
            }
            if (each.op() == Op.LINE || each.op() == Op.SLOW_LINE) {
                faultsOf(each).copies[each.subject()]++;
            }
        }
        live.stream()
                .forEach(value -> mayBeUnknown.set(
                        value,
                        value == ValueGraph.UNKNOWN
                                || (!mayBeUnknown.isEmpty()
                                        && graph.get(value).sources().stream().anyMatch(mayBeUnknown::get))));
        live.stream().forEach(value -> bounds[value] = lower(value));
    }

    Rails rails() {
        return rails;
    }

    Rails.Bounds of(int value) {
        return bounds[value];
    }

    /** The constant that is stuck at 1 in a part with the bridge. */
    int bridgeSwitch(int index) {
        return bridgeSwitches.computeIfAbsent(index, key -> builder.gate(Logic.NAND));
    }

    /** Gives the faults of a line that matters nowhere a place too, so that they can be named. */
    void place(int line, boolean isSlow) {
        LineFaults faults = isSlow ? slow : stuck;
        if (faults.places[2 * line] == LineFaults.NOWHERE) {
            faults.put(line, builder.gate(Logic.AND));
        }
    }

    /** The fault that keeps a line of the plain circuit at a value, or leaves it there a cycle too long. */
    Fault fault(Circuit built, int line, boolean value, boolean isSlow) {
        int place = (isSlow ? slow : stuck).places[2 * line + (value ? 1 : 0)];
        return Fault.stuck(place < 0 ? built.branch(~place) : place, value);
    }

    private LineFaults faultsOf(Value line) {
        return line.op() == Op.LINE ? stuck : slow;
    }

    private Rails.Bounds lower(int number) {
        Value value = graph.get(number);
        List<Rails.Bounds> sources = Lists.transform(value.sources().asList(), this::of);
        return switch (value.op()) {
            case CONSTANT -> number == ValueGraph.UNKNOWN ? rails.unknown() : rails.constant(number == ValueGraph.ONE);
            case INPUT -> Rails.Bounds.of(value.subject());
            case GATE ->
                mayBeUnknown.get(number) ? rails.gate(netlist, value.subject(), sources) : gate(value, sources);
            case LINE, SLOW_LINE -> isAlone(number) ? Rails.Bounds.of(ownLine(number)) : switched(value, sources);
            case BRIDGE -> Rails.Bounds.of(bridgeSwitch(value.subject()));
            case NOT -> rails.not(sources.get(0));
            case AND -> rails.and(sources);
            case OR -> rails.or(sources);
            case CHOICE -> rails.choice(sources.get(0), sources.get(1), sources.get(2));
        };
    }

    private Rails.Bounds gate(Value gate, List<Rails.Bounds> sources) {
        for (int pin = 0; pin < sources.size(); pin++) {
            if (staysOnItsPin(gate.source(pin))) {
                Value line = graph.get(gate.source(pin));
                faultsOf(line).put(line.subject(), ~(builder.nextPin() + pin));
            }
        }
        return Rails.Bounds.of(Lowering.addGate(
                builder,
                netlist,
                gate.subject(),
                sources.stream().mapToInt(Rails.Bounds::least).toArray()));
    }

    private boolean isAlone(int number) {
        Value value = graph.get(number);
        return (value.op() == Op.LINE || value.op() == Op.SLOW_LINE)
                && faultsOf(value).copies[value.subject()] == 1
                && !mayBeUnknown.get(number);
    }

    /** A branch into one gate needs no node. A slow one shares the guard of its stem. */
    private boolean staysOnItsPin(int number) {
        Value line = graph.get(number);
        return isAlone(number)
                && !plain.circuit().isStem(line.subject())
                && users[number] == 1
                && graph.get(lastUser[number]).op() == Op.GATE
                && !mayBeUnknown.get(lastUser[number])
                && isAlone(line.source(0))
                && graph.get(line.source(0)).op() == line.op()
                && users[line.source(0)] > 1;
    }

    private int ownLine(int number) {
        Value line = graph.get(number);
        int source = line.source(0);
        int node = of(source).least();
        if (staysOnItsPin(number)) {
            return node;
        }
        int guard = line.op() == Op.SLOW_LINE ? of(line.source(1)).least() : -1;
        boolean isItsDriver = users[source] == 1
                && plain.circuit().isStem(line.subject())
                && guard < node
                && (graph.get(source).op() == Op.GATE || graph.get(source).op() == Op.INPUT);
        node = isItsDriver ? node : builder.gate(Logic.AND, node);
        if (guard >= 0) {
            builder.guard(node, guard);
        }
        faultsOf(line).put(line.subject(), node);
        return node;
    }

    /** A switch that is stuck pulls the line to its value, or for a slow line to the value that it had. */
    private Rails.Bounds switched(Value line, List<Rails.Bounds> sources) {
        int[] places = faultsOf(line).places;
        int low = 2 * line.subject();
        if (places[low] == LineFaults.NOWHERE) {
            places[low] = builder.gate(Logic.AND);
            places[low + 1] = builder.gate(Logic.NAND);
        }
        int firstNew = builder.nodeCount();
        Rails.Bounds mayRise = Rails.Bounds.of(places[low]);
        Rails.Bounds staysHigh = Rails.Bounds.of(places[low + 1]);
        if (line.op() == Op.SLOW_LINE) {
            mayRise = rails.or(List.of(mayRise, sources.get(1)));
            staysHigh = rails.and(List.of(staysHigh, sources.get(1)));
        }
        Rails.Bounds result = rails.or(List.of(rails.and(List.of(sources.get(0), mayRise)), staysHigh));
        if (!result.isKnown() && result.sample() >= firstNew) {
            builder.rails(result.sample(), result.least(), result.most());
        }
        return result;
    }
}
