package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The way from an input to a flip-flop's clock pin, through buffers, inverters and clock gates. A gate is a cell made for that,
 * or a latch and a gate of two inputs.
 *
 * @param openings what opens the gates on the way
 * @param idle the levels of the input at which those gates' latches are transparent, so that their outputs rest
 */
record ClockPath(String input, boolean isInverted, Map<ControlPin, Bypass> openings, Set<Boolean> idle) {

    /** One gate: the clock that it passes on, and the level of that clock at which its latch is transparent. */
    private record Gate(
            Origins.Origin clock, boolean inverts, boolean restLevel, ControlPin opener, boolean openLevel) {}

    static Optional<ClockPath> to(Netlist netlist, Origins origins, String clock) {
        Origins.Origin at = origins.of(netlist.signal(clock));
        Map<ControlPin, Bypass> openings = new LinkedHashMap<>();
        Set<Boolean> idleAtPin = new HashSet<>();
        while (!origins.isInput(at)) {
            Instance cell = origins.driver(at.signal());
            Gate gate = cell == null
                    ? null
                    : integrated(origins, cell)
                            .or(() -> discrete(origins, cell))
                            .orElse(null);
            if (gate == null
                    || openings.put(gate.opener, Bypass.constant(Insertion.Purpose.CLOCK_GATE, gate.openLevel))
                            != null) {
                return Optional.empty();
            }
            boolean inverts = at.isInverted() != gate.inverts;
            idleAtPin.add(gate.restLevel != inverts);
            at = gate.clock.invertedIf(inverts);
        }
        boolean isInverted = at.isInverted();
        return Optional.of(new ClockPath(
                netlist.name(at.signal()),
                isInverted,
                openings,
                idleAtPin.stream().map(level -> level != isInverted).collect(Collectors.toSet())));
    }

    boolean restsAt(boolean level) {
        return !idle.contains(!level);
    }

    private static Optional<Gate> integrated(Origins origins, Instance instance) {
        CellModel cell = Objects.requireNonNull(instance.cell());
        CellModel.Latch latch = CellFunction.onlyLatch(cell)
                .filter(CellModel.Latch::isClockGate)
                .orElse(null);
        CellModel.PinLevel clock = latch == null
                ? null
                : CellFunction.literal(CellFunction.of(cell, latch.enable())).orElse(null);
        if (latch == null || clock == null) {
            return Optional.empty();
        }
        // A test pin that is tied off takes the scan enable without a gate.
        return CellFunction.pinsForcing(CellFunction.of(cell, latch.data()), true).stream()
                .min(Comparator.comparing(
                        pin -> !origins.isOpenOrTied(instance, cell.inputs().get(pin.input()), !pin.value())))
                .flatMap(opener -> origins.at(instance, clock.input())
                        .map(source -> new Gate(
                                source,
                                false,
                                clock.value(),
                                new ControlPin.OfCell(instance, cell.inputs().get(opener.input())),
                                opener.value())));
    }

    private static Optional<Gate> discrete(Origins origins, Instance instance) {
        CellModel cell = Objects.requireNonNull(instance.cell());
        return CellFunction.isGate(cell) && cell.inputs().size() == 2
                ? discrete(origins, instance, 0).or(() -> discrete(origins, instance, 1))
                : Optional.empty();
    }

    private static Optional<Gate> discrete(Origins origins, Instance gate, int clockPin) {
        Origins.Origin clock = origins.at(gate, clockPin).orElse(null);
        Origins.Origin stored = origins.at(gate, 1 - clockPin).orElse(null);
        Instance holder = stored == null ? null : origins.driver(stored.signal());
        CellModel cell = holder == null ? null : holder.cell();
        CellModel.Latch latch =
                cell == null ? null : CellFunction.onlyLatch(cell).orElse(null);
        if (clock == null || stored == null || holder == null || cell == null || latch == null) {
            return Optional.empty();
        }
        CellModel.PinLevel enable =
                CellFunction.literal(CellFunction.of(cell, latch.enable())).orElse(null);
        CellModel.PinLevel data =
                CellFunction.literal(CellFunction.of(cell, latch.data())).orElse(null);
        Origins.Origin opening =
                enable == null ? null : origins.at(holder, enable.input()).orElse(null);
        if (enable == null || data == null || opening == null || opening.signal() != clock.signal()) {
            return Optional.empty();
        }
        CellModel model = Objects.requireNonNull(gate.cell());
        TruthTable function =
                CellFunction.of(model, model.outputs().values().iterator().next());
        boolean restLevel = enable.value() != (opening.isInverted() != clock.isInverted());
        boolean passing = function.with(1 - clockPin, true).dependsOn(clockPin);
        return CellFunction.literal(function.with(1 - clockPin, passing))
                .filter(passed -> !function.with(clockPin, restLevel).dependsOn(1 - clockPin))
                .map(passed -> new Gate(
                        clock,
                        !passed.value(),
                        restLevel,
                        new ControlPin.OfCell(holder, cell.inputs().get(data.input())),
                        data.value() == (passing != stored.isInverted())));
    }
}
