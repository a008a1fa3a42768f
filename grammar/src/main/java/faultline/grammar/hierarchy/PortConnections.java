package faultline.grammar.hierarchy;

import faultline.grammar.hierarchy.Flattening.Placed;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Connects the ports of instances. Widths that differ are fitted as simulators fit them, with a warning.
 *
 * @param defaults gets the constants for bits that a connection leaves open
 */
record PortConnections(
        Hierarchy hierarchy, FlatNets nets, Supplies supplies, List<Placed> defaults, Set<Problem> warnings) {
    /** The flat net on each pin of a cell that takes part in its logic. */
    Map<String, Integer> cellPins(Scope scope, ModuleItem.Instance instance, CellGates cell) {
        Map<String, Integer> pins = new HashMap<>();
        for (int i = 0; i < instance.connections().size(); i++) {
            ModuleItem.Connection connection = instance.connections().get(i);
            String pin = connection.port().isEmpty() ? hierarchy.pinAt(instance, i) : connection.port();

            if (connection.nets().isEmpty()) {
                if (!cell.model().hasPin(pin)) {
                    supplies.strayPin(
                            pin,
                            FlatNets.NONE,
                            connection.span(),
                            () -> noSuchPort(instance, connection, cell.signalPins()));
                }
                continue;
            }
            int net = scope.base() + connection.nets().get(0);
            List<String> bits = cell.logicPorts().get(pin);
            if (bits != null) {
                warnOfWidths(connection, bits.size());
                for (int bit = 0; bit < bits.size(); bit++) {
                    if (bit < connection.nets().size() || connection.padding().isPresent()) {
                        int inside = bit < connection.nets().size()
                                ? connection.nets().get(bit)
                                : connection.padding().getAsInt();
                        requireFirst(pins.put(bits.get(bit), scope.base() + inside) == null, connection);
                        use(cell, bits.get(bit), scope.base() + inside);
                    }
                }
                if (cell.outputs().containsKey(bits.get(0))) {
                    fill(scope, connection, bits.size(), FlatNets.NONE);
                }
            } else if (cell.model().hasPin(pin)) {
                supplies.idlePin(pin, cell.model().supplyPins().get(pin), net, connection.span());
            } else {
                supplies.strayPin(
                        pin, net, connection.span(), () -> noSuchPort(instance, connection, cell.signalPins()));
            }
        }
        return pins;
    }

    private void use(CellGates cell, String pin, int net) {
        if (cell.enables().containsKey(pin)) {
            nets.driveSometimes(net);
        } else if (cell.outputs().containsKey(pin)) {
            nets.driveByCell(net);
        }
        if (cell.readPins().contains(pin)) {
            nets.read(net);
        }
    }

    static int widthOf(CellGates cell, ModuleItem.Instance instance, int position) {
        List<String> bus =
                cell.model().buses().get(instance.connections().get(position).port());
        return bus == null ? 1 : bus.size();
    }

    static int widthOf(Subcircuit block, ModuleItem.Instance instance, int position) {
        return portOf(block, instance, position).bus().width();
    }

    private static Subcircuit.Port portOf(Subcircuit block, ModuleItem.Instance instance, int position) {
        ModuleItem.Connection connection = instance.connections().get(position);
        List<Subcircuit.Port> ports = block.ports();
        Subcircuit.Port port = connection.port().isEmpty() && position < ports.size()
                ? ports.get(position)
                : block.port(connection.port());
        if (port == null) {
            throw noSuchPort(instance, connection, ports.stream().map(Subcircuit.Port::name));
        }
        return port;
    }

    void connect(Scope outer, ModuleItem.Instance instance, Scope inner) {
        Set<Integer> connected = new HashSet<>();
        for (int i = 0; i < instance.connections().size(); i++) {
            ModuleItem.Connection connection = instance.connections().get(i);
            Subcircuit.Port port = portOf(inner.block(), instance, i);
            Bus bus = port.bus();
            requireFirst(connected.add(bus.first()), connection);
            List<Integer> outside = connection.nets();
            if (outside.isEmpty()) {
                connected.remove(bus.first());
                continue;
            }
            warnOfWidths(connection, bus.width());
            boolean isInput = port.direction() == Direction.INPUT;
            for (int bit = 0; bit < bus.width(); bit++) {
                if (bit < outside.size() || (isInput && connection.padding().isPresent())) {
                    int net = bit < outside.size()
                            ? outside.get(bit)
                            : connection.padding().getAsInt();
                    nets.join(inner.base() + bus.first() + bit, outer.base() + net);
                } else if (isInput) {
                    defaults.add(new Placed(inner, new ModuleItem.Tie(bus.first() + bit, false, connection.span())));
                }
            }
            if (port.direction() == Direction.OUTPUT) {
                int sign = port.isSigned() ? inner.base() + bus.first() + bus.width() - 1 : FlatNets.NONE;
                fill(outer, connection, bus.width(), sign);
            }
        }
        for (Subcircuit.Port port : inner.block().ports()) {
            Bus bus = port.bus();
            if (port.direction() == Direction.INPUT && !connected.contains(bus.first())) {
                for (int net = bus.first(); net < bus.first() + bus.width(); net++) {
                    String warning = PlacedCell.openPinWarning(outer.prefix() + instance.name(), bus.nameOf(net));
                    defaults.add(new Placed(
                            inner, new ModuleItem.Unknown(net, SpecialLogic.Cause.OPEN_PIN, warning, instance.span())));
                }
            }
        }
    }

    /** The bits of a connection beyond a narrower output get the output's sign, or else 0. */
    private void fill(Scope scope, ModuleItem.Connection connection, int width, int sign) {
        for (int bit = width; bit < connection.nets().size(); bit++) {
            int net = connection.nets().get(bit);
            if (sign == FlatNets.NONE) {
                defaults.add(new Placed(scope, new ModuleItem.Tie(net, false, connection.span())));
            } else {
                nets.join(scope.base() + net, sign);
            }
        }
    }

    private void warnOfWidths(ModuleItem.Connection connection, int width) {
        int bits = connection.nets().size();
        if (bits != width && !connection.isConstant()) {
            warnings.add(Problem.warning(
                    connection.span(),
                    "wrong-width",
                    "this connects " + Phrases.count(bits, "bit") + " to a port of " + width
                            + "; the rightmost bits are matched"));
        }
    }

    private static void requireFirst(boolean isFirst, ModuleItem.Connection connection) {
        if (!isFirst) {
            throw new InputException(
                    connection.span(), "duplicate-name", Phrases.quote(connection.port()) + " is connected twice");
        }
    }

    private static InputException noSuchPort(
            ModuleItem.Instance instance, ModuleItem.Connection connection, Stream<String> ports) {
        String what = connection.port().isEmpty() ? "no more ports" : "no port " + Phrases.quote(connection.port());
        return new InputException(
                connection.span(),
                "no-such-port",
                Phrases.quote(instance.type().text()) + " has " + what + "; it has "
                        + Phrases.firstOf(ports.toList(), 12));
    }
}
