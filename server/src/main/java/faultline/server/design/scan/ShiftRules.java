package faultline.server.design.scan;

import com.google.common.collect.Lists;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Word;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds what would keep a tester from shifting a netlist's chains: one cell for each pulse, whichever clock is late. */
final class ShiftRules {
    private static final String COSTS_ALL = ". No tester can load the chain, which costs all coverage";
    private static final int LEADING = 1;
    private static final int TRAILING = 2;

    /** The time from an edge to the same edge of the next pulse. */
    private static final int PULSE = 2;

    private final Netlist netlist;
    private final Clocks clocks;
    private final Map<Integer, Boolean> values;
    private final HeldPaths paths;
    private final Map<Integer, HeldPaths> pulsed = new HashMap<>();
    private final Map<Integer, Hardware.FlipFlop> flipFlops = new HashMap<>();
    private final Map<String, Problem> found = new LinkedHashMap<>();

    /** When a value changes: at which edge of which input. */
    private record Launch(int pin, int time) {}

    private ShiftRules(Netlist netlist, Clocks clocks) {
        this.netlist = netlist;
        this.clocks = clocks;
        values = Shifting.values(netlist, clocks);
        paths = new HeldPaths(netlist, values);
        netlist.flipFlops().forEach(flipFlop -> flipFlops.put(netlist.signal(flipFlop.signal()), flipFlop));
    }

    /** As errors. */
    static List<Problem> broken(Netlist netlist, Clocks clocks) {
        ShiftRules rules = new ShiftRules(netlist, clocks);
        netlist.soundAnnotations(Annotation.Chain.class).forEach(rules::check);
        return List.copyOf(rules.found.values());
    }

    private void check(Annotation.Chain chain) {
        boolean isWired = Shifting.inversions(netlist, chain, paths).isPresent();
        if (!isWired) {
            checkUnwired(chain);
        }
        Launch before = null;
        for (Word name : chain.cells()) {
            int cell = netlist.signal(name.text());
            Hardware.FlipFlop flipFlop = flipFlops.get(cell);
            Launch own = flipFlop == null ? null : edge(flipFlop);
            if (flipFlop != null) {
                if (flipFlop.secondClock() != null) {
                    report(
                            netlist.signal(flipFlop.secondClock().signal()),
                            "slave",
                            "%s clocks the slave of a master-slave cell, and patterns cannot pulse two clocks in turn; map the design to cells with one clock");
                }
                checkResets(flipFlop);
            }
            if (isWired && before != null && own != null) {
                checkOrder(through(before, netlist.pinSource(cell, 0)), own, cell);
            }
            before = own;
        }
        if (isWired && before != null) {
            int scanOut = netlist.signal(chain.scanOut().text());
            Launch last = through(before, scanOut);
            if (last == null || last.time > TRAILING) {
                report(
                        scanOut,
                        "order",
                        "a latch keeps the chain's last cell from %s until the next pulse; remove it, or invert its enable");
            }
        }
    }

    /** Only in a netlist with no scan logic may a chain be no more than declared. */
    private void checkUnwired(Annotation.Chain chain) {
        List<Word> stops = Shifting.stops(chain);
        HeldPaths nearest = paths;
        long scanCells = chain.cells().stream()
                .map(cell -> flipFlops.get(netlist.signal(cell.text())))
                .filter(flipFlop -> flipFlop != null && flipFlop.scanEnable() != null)
                .count();
        if (2 * scanCells <= chain.cells().size()
                && netlist.soundAnnotations(Annotation.Chain.class).stream()
                        .allMatch(other ->
                                Shifting.inversions(netlist, other, paths).isEmpty())) {
            nearest = Shifting.mostlyShifting(netlist, chain, values).orElse(null);
        }
        if (nearest == null) {
            return;
        }
        int gap = Shifting.gaps(netlist, chain, nearest).findFirst().orElse(0);
        found.putIfAbsent(
                "unwired" + chain.name().text(),
                Problem.error(
                        stops.get(gap + 1).span(),
                        ScanRules.BLOCKS_TESTER,
                        chain.name().text() + " does not shift from "
                                + Phrases.quote(stops.get(gap).text()) + " to "
                                + Phrases.quote(stops.get(gap + 1).text())
                                + "; correct this line, or '#@ constrain' the scan enable to its capture value and any test-mode pin to its own"
                                + COSTS_ALL));
    }

    private @Nullable Launch edge(Hardware.FlipFlop flipFlop) {
        int clock = flipFlop.clock() == null
                ? Netlist.NO_SIGNAL
                : netlist.signal(flipFlop.clock().signal());
        if (clock == Netlist.NO_SIGNAL) {
            return null;
        }
        Clocks.Route route = clocks.of(flipFlop).orElse(null);
        if (route == null
                || !Shifting.reaches(
                        pulsed.computeIfAbsent(route.pin(), pin -> Shifting.pulsing(netlist, values, pin)),
                        clock,
                        route)) {
            report(
                    clock,
                    "clock",
                    "the clock %s cannot be pulsed from an input; hold the logic on it open with '#@ constrain', or bypass it in a test mode");
            return null;
        } else if (!paths.of(clock).isConstant(route.idle())) {
            report(
                    clock,
                    "clock",
                    "the clock %s makes an edge when shifting stops; gate it so that it stays at its idle level");
        }
        return new Launch(route.pin(), clocks.isTrailing(flipFlop) ? TRAILING : LEADING);
    }

    private void checkResets(Hardware.FlipFlop flipFlop) {
        for (Level reset : flipFlop.resets()) {
            int signal = netlist.signal(reset.signal());
            if (signal != Netlist.NO_SIGNAL && !paths.of(signal).isConstant(reset.value())) {
                report(
                        signal,
                        "reset",
                        "the reset %s could fire while the chains shift; hold it idle from an input with '#@ constrain', or bypass it in a test mode");
            }
        }
    }

    /** When the value changes behind the latches on the way to a signal. Null if one of them races. */
    private @Nullable Launch through(Launch start, int signal) {
        Launch launch = start;
        for (int latch : Lists.reverse(paths.latchesBefore(signal))) {
            int enable = netlist.pinSource(latch, 0);
            Launch arriving = launch;
            if (clocks.clockPins().keySet().stream()
                    .allMatch(pin -> pulsed.computeIfAbsent(pin, key -> Shifting.pulsing(netlist, values, pin))
                            .of(enable)
                            .isConstant(true))) {
                continue;
            }
            int opens = paths.of(enable).isConstant(true) ? TRAILING : LEADING;
            if (pulsed.computeIfAbsent(arriving.pin, pin -> Shifting.pulsing(netlist, values, pin))
                            .of(enable)
                            .signal()
                    != arriving.pin) {
                return null;
            }
            launch = new Launch(arriving.pin, opens < arriving.time ? opens + PULSE : opens);
        }
        return launch;
    }

    private void checkOrder(@Nullable Launch data, Launch capture, int cell) {
        if (data == null || (data.pin != capture.pin && data.time == capture.time)) {
            report(
                    cell,
                    "race",
                    "%s shifts from a cell of another clock, and races with it; put a lock-up latch between them, on the first cell's clock");
        } else if (data.time < capture.time) {
            report(
                    cell,
                    "order",
                    "%s captures later in a pulse than the cell before it, so one bit shifts through both; put the cells of the second edge first in the chain");
        } else if (data.time >= capture.time + PULSE) {
            report(cell, "order", "a latch delays the bit for %s by a whole pulse; remove it, or invert its enable");
        }
    }

    private void report(int signal, String rule, String message) {
        found.putIfAbsent(
                rule + signal,
                Problem.error(
                        netlist.definition(signal).name().span(),
                        ScanRules.BLOCKS_TESTER,
                        message.formatted(Phrases.quote(netlist.name(signal))) + COSTS_ALL));
    }
}
