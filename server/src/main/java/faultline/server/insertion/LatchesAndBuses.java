package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides which latches are transparent during a test, and which tri-state drivers are on while the chains shift. */
final class LatchesAndBuses {
    private final Netlist netlist;
    private final Origins origins;
    private final Map<ControlPin, Bypass> bypasses;
    private final List<Insertion.LeftOut> leftOut = new ArrayList<>();

    private LatchesAndBuses(Netlist netlist, Map<ControlPin, Bypass> bypasses) {
        this.netlist = netlist;
        this.bypasses = bypasses;
        origins = new Origins(netlist);
    }

    /** Adds to the bypasses, and returns what it could do nothing for. */
    static List<Insertion.LeftOut> control(Netlist netlist, Map<ControlPin, Bypass> bypasses) {
        LatchesAndBuses both = new LatchesAndBuses(netlist, bypasses);
        Set<String> cut =
                netlist.special().cuts().stream().map(SpecialLogic.Cut::standIn).collect(Collectors.toSet());
        netlist.special().latches().stream()
                .filter(latch -> !latch.isClockGate())
                .forEach(latch -> both.open(netlist.signal(latch.signal()), cut));
        netlist.special().buses().forEach(bus -> both.settle(bus.signal()));
        return both.leftOut;
    }

    private void open(int signal, Set<String> cut) {
        Instance instance = origins.driver(signal);
        CellModel cell = instance == null ? null : instance.cell();
        CellModel.Latch latch =
                cell == null ? null : CellFunction.onlyLatch(cell).orElse(null);
        if (instance == null || cell == null || latch == null) {
            leftOut.add(new Insertion.LeftOut(
                    netlist.name(signal), "a latch that is no cell of one bit is not made transparent"));
        } else if (cell.inputs().stream().anyMatch(pin -> bypasses.containsKey(new ControlPin.OfCell(instance, pin)))) {
            // It is part of a clock gate.
            return;
        } else if (cut.contains(netlist.name(netlist.pinSource(signal, 1)))) {
            leftOut.add(new Insertion.LeftOut(netlist.name(signal), "a transparent latch would close a loop here"));
        } else {
            TruthTable data = CellFunction.of(cell, latch.data());
            CellFunction.pinsForcing(CellFunction.of(cell, latch.enable()), true).stream()
                    .filter(pin -> !data.dependsOn(pin.input()))
                    .findFirst()
                    .ifPresent(pin -> force(instance, pin, Insertion.Purpose.LATCH));
        }
    }

    /** One driver stays on, so that the bus does not float either. */
    private void settle(String bus) {
        List<Integer> drivers = driversOf(bus);
        Map<Integer, CellModel.PinLevel> switches = new LinkedHashMap<>();
        drivers.forEach(driver -> switchOf(driver).ifPresent(pin -> switches.put(driver, pin)));
        if (drivers.size() - switches.size() > 1) {
            leftOut.add(
                    new Insertion.LeftOut(bus, "drivers that are no tri-state cells may fight while the chains shift"));
        }
        // The bits of a wide bus then choose the same driver, and share their gates.
        Integer kept = switches.size() < drivers.size()
                ? null
                : switches.keySet().stream()
                        .min(Comparator.comparing(driver -> origins.at(
                                        Objects.requireNonNull(origins.driver(driver)),
                                        Objects.requireNonNull(switches.get(driver))
                                                .input())
                                .map(Origins.Origin::signal)
                                .orElse(0)))
                        .orElse(null);
        if (drivers.size() > 1) {
            switches.forEach((driver, on) -> force(
                    Objects.requireNonNull(origins.driver(driver)),
                    new CellModel.PinLevel(on.input(), on.value() == driver.equals(kept)),
                    Insertion.Purpose.BUS));
        }
    }

    /** The signals that the gates which resolve a bus read, apart from internal ones and the tester's. */
    private List<Integer> driversOf(String bus) {
        Set<Integer> seen = new LinkedHashSet<>();
        Deque<Integer> pending = new ArrayDeque<>(List.of(netlist.signal(bus)));
        while (!pending.isEmpty()) {
            int gate = pending.pop();
            Cell cell = netlist.definition(gate).cell();
            for (int pin = 0; cell != null && cell.instance().equals(bus) && pin < netlist.pinCount(gate); pin++) {
                if (seen.add(netlist.pinSource(gate, pin))) {
                    pending.push(netlist.pinSource(gate, pin));
                }
            }
        }
        return seen.stream()
                .filter(signal -> !netlist.isInternal(signal) && netlist.type(signal) != GateType.INPUT)
                .sorted()
                .toList();
    }

    /** The pin and level that turn a driver on. */
    private Optional<CellModel.PinLevel> switchOf(int driver) {
        Instance instance = origins.driver(driver);
        CellModel cell = instance == null ? null : instance.cell();
        if (instance == null || cell == null || !CellFunction.isSmall(cell)) {
            return Optional.empty();
        }
        return cell.enables().entrySet().stream()
                .filter(output -> netlist.name(driver).equals(instance.nets().get(output.getKey())))
                .findFirst()
                .flatMap(output -> CellFunction.literal(CellFunction.of(cell, output.getValue())));
    }

    private void force(Instance instance, CellModel.PinLevel pin, Insertion.Purpose purpose) {
        bypasses.put(
                new ControlPin.OfCell(
                        instance,
                        Objects.requireNonNull(instance.cell()).inputs().get(pin.input())),
                Bypass.constant(purpose, pin.value()));
    }
}
