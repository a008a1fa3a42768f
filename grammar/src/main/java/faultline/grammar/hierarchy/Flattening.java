package faultline.grammar.hierarchy;

import faultline.grammar.cells.CellModel;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Unfolds a hierarchy: numbers every net of every copy of a block, and joins those that are connected. */
final class Flattening {
    private final Hierarchy hierarchy;
    private final List<Scope> scopes = new ArrayList<>();
    private final List<Placed> placed = new ArrayList<>();
    private final int[] parent;
    private final BitSet driven = new BitSet();
    private final BitSet read = new BitSet();
    private int netCount;

    /** An element that drives something. A cell's instance comes with the flat net on each connected pin. */
    record Placed(Scope scope, Element element, @Nullable CellGates cell, Map<String, Integer> pins) {}

    Flattening(Hierarchy hierarchy, Subcircuit top, int nets) {
        this.hierarchy = hierarchy;
        parent = IntStream.range(0, nets).toArray();
        unfold(open(top, List.of(), ""));
        for (Subcircuit.Port port : top.ports()) {
            if (port.direction() == Subcircuit.Direction.OUTPUT) {
                read.set(port.bus().first(), port.bus().first() + port.bus().width());
            }
        }
        for (int net : read.stream().toArray()) {
            read.set(root(net));
        }
    }

    /** The top's comes first. */
    List<Scope> scopes() {
        return scopes;
    }

    List<Placed> placed() {
        return placed;
    }

    int netCount() {
        return netCount;
    }

    /** The one net that stands for all that are joined to this one. */
    int root(int net) {
        int at = net;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Whether a driver is connected to the net under this very name. */
    boolean isDrivenDirectly(int net) {
        return driven.get(net);
    }

    boolean isRead(int net) {
        return read.get(root(net));
    }

    private Scope open(Subcircuit block, List<String> path, String prefix) {
        Scope scope = new Scope(block, netCount, path, prefix);
        netCount += block.netCount();
        scopes.add(scope);
        return scope;
    }

    private void unfold(Scope scope) {
        int base = scope.base();
        for (Element element : scope.block().elements()) {
            if (element instanceof Element.Alias alias) {
                join(base + alias.target(), base + alias.source());
            } else if (element instanceof Element.Instance instance) {
                instantiate(scope, instance);
            } else {
                place(base, element);
                placed.add(new Placed(scope, element, null, Map.of()));
            }
        }
    }

    private void place(int base, Element element) {
        if (element instanceof Element.Gate gate) {
            driven.set(base + gate.output());
            gate.gates().inputs().forEach(net -> read.set(base + net));
        } else if (element instanceof Element.Register register) {
            driven.set(base + register.output());
            register.next().inputs().forEach(net -> read.set(base + net));
            Stream.concat(Stream.ofNullable(register.clock()), register.resets().stream())
                    .forEach(level -> read.set(base + level.net()));
        } else if (element instanceof Element.Tie tie) {
            driven.set(base + tie.net());
        }
    }

    private void join(int one, int other) {
        parent[root(one)] = root(other);
    }

    private void instantiate(Scope scope, Element.Instance instance) {
        CellGates cell = hierarchy.cell(instance.type().text());
        Subcircuit block = hierarchy.block(instance.type().text());
        if (cell != null) {
            placed.add(new Placed(scope, instance, cell, cellPins(scope, instance, cell.model())));
        } else if (block != null) {
            Scope inner = open(block, scope.pathTo(instance.name()), scope.prefix() + instance.name() + "/");
            connect(scope, instance, inner);
            unfold(inner);
        }
    }

    private Map<String, Integer> cellPins(Scope scope, Element.Instance instance, CellModel cell) {
        Map<String, Integer> pins = new HashMap<>();
        for (Element.Connection connection : instance.connections()) {
            String pin = connection.port();
            if (pin.isEmpty()) {
                throw new InputException(
                        connection.span(),
                        "unsupported",
                        "a library gives no order for the pins of "
                                + Phrases.quote(instance.type().text()) + "; connect them by name, as in .A(net)");
            }
            boolean isInput = cell.inputs().contains(pin);
            if (!isInput && !cell.outputs().containsKey(pin)) {
                if (!cell.powerPins().contains(pin)) {
                    throw noSuchPort(
                            instance,
                            connection,
                            Stream.concat(cell.inputs().stream(), cell.outputs().keySet().stream()));
                }
            } else if (!connection.nets().isEmpty()) {
                int net = scope.base() + fitted(connection, 1).get(0);
                (isInput ? read : driven).set(net);
                requireFirst(pins.put(pin, net) == null, connection);
            }
        }
        return pins;
    }

    private void connect(Scope outer, Element.Instance instance, Scope inner) {
        List<Subcircuit.Port> ports = inner.block().ports();
        Map<String, Bus> byName = new LinkedHashMap<>();
        ports.forEach(port -> byName.put(port.bus().name().text(), port.bus()));
        Set<Integer> connected = new HashSet<>();
        for (int i = 0; i < instance.connections().size(); i++) {
            Element.Connection connection = instance.connections().get(i);
            Bus bus = connection.port().isEmpty() && i < ports.size()
                    ? ports.get(i).bus()
                    : byName.get(connection.port());
            if (bus == null) {
                throw noSuchPort(instance, connection, byName.keySet().stream());
            }
            requireFirst(connected.add(bus.first()), connection);
            List<Integer> nets = fitted(connection, bus.width());
            for (int bit = 0; bit < nets.size(); bit++) {
                join(inner.base() + bus.first() + bit, outer.base() + nets.get(bit));
            }
        }
    }

    private static List<Integer> fitted(Element.Connection connection, int width) {
        List<Integer> nets = connection.nets();
        if (nets.isEmpty() || nets.size() == width) {
            return nets;
        }
        int padding = connection
                .padding()
                .orElseThrow(() -> new InputException(
                        connection.span(),
                        "wrong-width",
                        "this connects " + Phrases.count(nets.size(), "bit") + " to a port of " + width));
        return IntStream.range(0, width)
                .mapToObj(bit -> bit < nets.size() ? nets.get(bit) : padding)
                .toList();
    }

    private static void requireFirst(boolean isFirst, Element.Connection connection) {
        if (!isFirst) {
            throw new InputException(
                    connection.span(), "duplicate-name", Phrases.quote(connection.port()) + " is connected twice");
        }
    }

    private static InputException noSuchPort(
            Element.Instance instance, Element.Connection connection, Stream<String> ports) {
        String what = connection.port().isEmpty() ? "no more ports" : "no port " + Phrases.quote(connection.port());
        return new InputException(
                connection.span(),
                "no-such-port",
                Phrases.quote(instance.type().text()) + " has " + what + "; it has "
                        + Phrases.firstOf(ports.toList(), 12));
    }
}
