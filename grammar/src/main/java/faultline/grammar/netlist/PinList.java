package faultline.grammar.netlist;

import faultline.grammar.cells.CellModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The places that commercial tools count faults on: every port, and every connected pin of every black box or cell that has logic. A gate
 * that is no cell has the pins {@code O}, {@code I1}, {@code I2}, and a flip-flop {@code Q}, {@code D} and {@code CK}.
 */
public final class PinList {
    private static final List<String> INPUT_LABELS = List.of("I1", "I2", "I3", "I4");

    private final Netlist netlist;
    private final Consumer<NetlistPin> visitor;
    private final Map<String, Instance> owners;
    private final Map<Integer, Integer> clocks = new HashMap<>();

    private PinList(Netlist netlist, Consumer<NetlistPin> visitor) {
        this.netlist = netlist;
        this.visitor = visitor;
        owners = netlist.hardware().isPresent()
                ? netlist.hardware().get().written().owners()
                : Map.of();
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            int clock = flipFlop.clock() == null
                    ? Netlist.NO_SIGNAL
                    : netlist.signal(flipFlop.clock().signal());
            if (clock != Netlist.NO_SIGNAL) {
                clocks.put(netlist.signal(flipFlop.signal()), clock);
            }
        }
    }

    /** The ports come first. The pins are not kept, as a large design has millions. */
    public static void forEach(Netlist netlist, Consumer<NetlistPin> visitor) {
        PinList list = new PinList(netlist, visitor);
        list.visitPorts();
        if (netlist.hardware().isPresent()) {
            list.visitInstances(netlist.hardware().get().written().instances());
            return;
        }
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            if (netlist.type(signal) != GateType.INPUT && !netlist.isImplicit(signal)) {
                list.visitGate(null, signal, List.of(signal));
            }
        }
    }

    /** Those of one cell or primitive. */
    public static List<NetlistPin> of(Netlist netlist, Instance instance) {
        List<NetlistPin> pins = new ArrayList<>();
        PinList list = new PinList(netlist, pins::add);
        List<Integer> gates = IntStream.range(0, netlist.signalCount())
                .filter(signal -> instance.equals(list.owners.get(netlist.name(signal))))
                .boxed()
                .toList();
        if (instance.hasPins()) {
            list.visitCell(instance, gates);
        } else {
            gates.stream()
                    .filter(gate -> list.isPrimitive(instance, gate) && !netlist.isInternal(gate))
                    .forEach(gate -> list.visitGate(instance, gate, gates));
        }
        return pins;
    }

    private void visitPorts() {
        Set<String> testerDrivers = new HashSet<>();
        for (SpecialLogic.Bidirectional port : netlist.special().bidirectionals()) {
            testerDrivers.addAll(List.of(port.value(), port.drive()));
        }
        for (int bit = 0; bit < netlist.ports().inputCount(); bit++) {
            int input = netlist.ports().vectorSignal(bit);
            if (!netlist.supplies().containsKey(input) && !testerDrivers.contains(netlist.name(input))) {
                visitDriver(null, Netlist.NO_SIGNAL, netlist.originalName(input), input);
            }
        }
        List<Integer> outputs = netlist.outputSignals();
        for (int bit = 0; bit < outputs.size(); bit++) {
            visitLoad(null, Netlist.NO_SIGNAL, netlist.originalName(outputs.get(bit)), new Load.Port(bit));
        }
    }

    private void visitInstances(List<Instance> instances) {
        IdentityHashMap<Instance, List<Integer>> gatesOfCell = new IdentityHashMap<>();
        Map<String, List<Integer>> gatesOfSignal = new LinkedHashMap<>();
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            Instance owner = owners.get(netlist.name(signal));
            if (owner != null && owner.hasPins()) {
                gatesOfCell.computeIfAbsent(owner, key -> new ArrayList<>()).add(signal);
            } else if (netlist.pinCount(signal) > 0) {
                Cell part = netlist.definition(signal).cell();
                gatesOfSignal
                        .computeIfAbsent(
                                part == null ? netlist.name(signal) : part.instance(), key -> new ArrayList<>())
                        .add(signal);
            }
        }
        for (Instance instance : instances) {
            if (instance.hasPins()) {
                visitCell(instance, gatesOfCell.getOrDefault(instance, List.of()));
            }
        }
        // Where tri-state drivers meet there is a wire, and no gate.
        netlist.special().buses().forEach(bus -> gatesOfSignal.remove(bus.signal()));
        gatesOfSignal.forEach((name, gates) -> {
            int signal = netlist.signal(name);
            Instance owner = owners.get(name);
            // A buffer that nobody placed only gives a net a second name.
            if (signal != Netlist.NO_SIGNAL
                    && !netlist.isInternal(signal)
                    && (netlist.type(signal) != GateType.BUF || isPrimitive(owner, signal))) {
                visitGate(owner, signal, gates);
            }
        });
    }

    private boolean isPrimitive(@Nullable Instance owner, int signal) {
        return owner != null
                && owner.text().span().equals(netlist.definition(signal).span());
    }

    private void visitCell(Instance instance, List<Integer> gates) {
        CellModel cell = instance.cell();
        Map<String, Load> loads = new HashMap<>();
        for (int gate : gates) {
            Cell part = netlist.definition(gate).cell();
            for (int pin = 0; part != null && pin < netlist.pinCount(gate); pin++) {
                // Behind a pin that several gates read, an internal buffer passes on its label.
                if (!netlist.isInternal(netlist.pinSource(gate, pin))
                        || !gates.contains(netlist.pinSource(gate, pin))) {
                    loads.putIfAbsent(part.pinNames().get(pin), new Load.Pin(gate, pin));
                }
            }
        }
        new TreeMap<>(instance.nets()).forEach((label, net) -> {
            int signal = netlist.signal(net);
            List<Integer> clocked = gates.stream()
                    .filter(gate ->
                            signal != Netlist.NO_SIGNAL && clocks.getOrDefault(gate, Netlist.NO_SIGNAL) == signal)
                    .toList();
            if (loads.containsKey(label)) {
                visitLoad(instance, Netlist.NO_SIGNAL, label, loads.get(label));
            } else if ((cell != null && cell.inputs().contains(label)) || signal == Netlist.NO_SIGNAL) {
                visitor.accept(new NetlistPin(instance, Netlist.NO_SIGNAL, label, signal, null, null, clocked));
            } else {
                visitDriver(instance, Netlist.NO_SIGNAL, label, signal);
            }
        });
    }

    /** One that the text spells with no cell, and the netlist with these gates. */
    private void visitGate(@Nullable Instance owner, int signal, List<Integer> gates) {
        boolean isNamed = owner != null
                && isPrimitive(owner, signal)
                && !owner.name().text().isEmpty();
        Instance instance = owner != null && !isNamed && isPrimitive(owner, signal) ? owner.parent() : owner;
        int gate = isNamed ? Netlist.NO_SIGNAL : signal;
        boolean isFlipFlop = netlist.type(signal).isFlipFlop();
        visitDriver(instance, gate, isFlipFlop ? "Q" : "O", signal);
        int count = 0;
        for (int part : gates) {
            for (int pin = 0; pin < netlist.pinCount(part); pin++) {
                if (!netlist.isInternal(netlist.pinSource(part, pin))) {
                    String label = isFlipFlop && part == signal
                            ? "D"
                            : count < INPUT_LABELS.size() ? INPUT_LABELS.get(count) : "I" + (count + 1);
                    visitLoad(instance, gate, label, new Load.Pin(part, pin));
                    count++;
                }
            }
        }
        Integer clock = isFlipFlop ? clocks.get(signal) : null;
        if (clock != null) {
            visitor.accept(new NetlistPin(instance, gate, "CK", clock, null, null, List.of(signal)));
        }
    }

    private void visitDriver(@Nullable Instance instance, int gate, String label, int signal) {
        visitor.accept(new NetlistPin(instance, gate, label, signal, Site.stem(signal), null, List.of()));
    }

    private void visitLoad(@Nullable Instance instance, int gate, String label, Load load) {
        Site site = netlist.siteFeeding(load);
        visitor.accept(new NetlistPin(instance, gate, label, site.signal(), site, load, List.of()));
    }
}
