package faultline.server.design.scan;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the values of the inputs at which a netlist's flip-flops shift. */
public final class Shifting {
    public static final String NO_SCAN_ENABLE =
            "a launch on shift needs scan logic, and no input of this netlist is a scan enable";

    private static final int MOST_GATING_INPUTS = 6;

    private Shifting() {}

    /** The constrained inputs, with those that enable the scan cells turned round, and the inputs that open gated clocks. */
    public static Map<Integer, Boolean> values(Netlist netlist, Clocks clocks) {
        Map<Integer, Boolean> values = Holds.inputs(netlist);
        values.putAll(enables(netlist));
        Map<Integer, HeldPaths> pulsed = new HashMap<>();
        BitSet seen = new BitSet();
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            clocks.of(flipFlop).filter(Clocks.Route::isGated).ifPresent(route -> {
                int clock =
                        netlist.signal(Objects.requireNonNull(flipFlop.clock()).signal());
                if (!seen.get(clock)
                        && !reaches(
                                pulsed.computeIfAbsent(route.pin(), pin -> pulsing(netlist, values, pin)),
                                clock,
                                route)) {
                    seen.set(clock);
                    open(netlist, values, clock, route);
                    pulsed.clear();
                }
            });
        }
        return values;
    }

    /**
     * The level that shifts, for each held input that is a scan enable. Without scan cells, that is the one which makes the
     * declared chains shift when it is turned round.
     */
    public static Map<Integer, Boolean> enables(Netlist netlist) {
        Map<Integer, Boolean> held = Holds.inputs(netlist);
        List<Level> levels = netlist.flipFlops().stream()
                .map(Hardware.FlipFlop::scanEnable)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<Integer, Boolean> enables = new LinkedHashMap<>();
        sourcesOf(netlist, levels, held).values().forEach(source -> enables.put(source.signal(), !source.inverted()));
        Map<Integer, Boolean> values = new LinkedHashMap<>(held);
        values.putAll(enables);
        if (!shiftsDeclaredChains(netlist, values)) {
            for (Map.Entry<Integer, Boolean> input : held.entrySet()) {
                Map<Integer, Boolean> turned = new HashMap<>(values);
                turned.put(input.getKey(), !input.getValue());
                if (shiftsDeclaredChains(netlist, turned)) {
                    enables.put(input.getKey(), !input.getValue());
                    break;
                }
            }
        }
        return enables;
    }

    static boolean shiftsDeclaredChains(Netlist netlist, Map<Integer, Boolean> values) {
        HeldPaths paths = new HeldPaths(netlist, values);
        return netlist.soundAnnotations(Annotation.Chain.class).stream()
                .allMatch(chain -> inversions(netlist, chain, paths).isPresent());
    }

    /** For each cell and then the scan-out, whether it has the inverse of the scan-in; empty unless the paths lead from pin to pin. */
    static Optional<List<Boolean>> inversions(Netlist netlist, Annotation.Chain chain, HeldPaths paths) {
        int previous = netlist.signal(chain.scanIn().text());
        int scanOut = netlist.signal(chain.scanOut().text());
        if (previous == Netlist.NO_SIGNAL || scanOut == Netlist.NO_SIGNAL) {
            return Optional.empty();
        }
        List<Boolean> inverted = new ArrayList<>();
        for (int i = 0; i <= chain.cells().size(); i++) {
            boolean isEnd = i == chain.cells().size();
            int next = isEnd ? scanOut : netlist.signal(chain.cells().get(i).text());
            HeldPaths.Source source = isEnd ? paths.of(next) : paths.into(next);
            if (source.signal() != previous) {
                return Optional.empty();
            }
            inverted.add(source.inverted() != (i > 0 && inverted.get(i - 1)));
            previous = next;
        }
        return Optional.of(inverted);
    }

    /** The scan-in, the cells and the scan-out. */
    static List<Word> stops(Annotation.Chain chain) {
        return Streams.concat(Stream.of(chain.scanIn()), chain.cells().stream(), Stream.of(chain.scanOut()))
                .toList();
    }

    /** The places among the {@link #stops} from which no path leads to the next. */
    static IntStream gaps(Netlist netlist, Annotation.Chain chain, HeldPaths paths) {
        int[] signals = stops(chain).stream()
                .mapToInt(stop -> netlist.signal(stop.text()))
                .toArray();
        return IntStream.range(0, signals.length - 1)
                .filter(i -> signals[i] == Netlist.NO_SIGNAL
                        || signals[i + 1] == Netlist.NO_SIGNAL
                        || signals[i]
                                != (i == signals.length - 2 ? paths.of(signals[i + 1]) : paths.into(signals[i + 1]))
                                        .signal());
    }

    /** If a chain begins at an input: the paths at a level of another that makes half of its cells or more shift, in any order. */
    static Optional<HeldPaths> mostlyShifting(Netlist netlist, Annotation.Chain chain, Map<Integer, Boolean> values) {
        int scanIn = netlist.signal(chain.scanIn().text());
        if (scanIn == Netlist.NO_SIGNAL || netlist.type(scanIn) != GateType.INPUT) {
            return Optional.empty();
        }
        BitSet enables =
                NetlistCone.of(IntStream.range(0, netlist.ports().inputCount()).map(netlist.ports()::vectorSignal));
        for (Word cell : List.of(chain.cells().get(0), Iterables.getLast(chain.cells()))) {
            int data = netlist.pinSource(netlist.signal(cell.text()), 0);
            enables.and(NetlistCone.fanIn(netlist, NetlistCone.of(IntStream.of(data)), NetlistCone.Pins.ALL));
        }
        values.keySet().forEach(enables::set);
        enables.clear(scanIn);
        BitSet stops = NetlistCone.of(stops(chain).stream().mapToInt(stop -> netlist.signal(stop.text())));
        ToLongFunction<HeldPaths> shifting = paths -> chain.cells().stream()
                .mapToInt(cell -> netlist.signal(cell.text()))
                .filter(cell -> !paths.into(cell).isConstant()
                        && paths.into(cell).signal() != cell
                        && stops.get(paths.into(cell).signal()))
                .count();
        long plain = shifting.applyAsLong(new HeldPaths(netlist, values));
        return enables.stream()
                .boxed()
                .flatMap(input -> Stream.of(true, false).map(level -> {
                    Map<Integer, Boolean> turned = new HashMap<>(values);
                    turned.put(input, level);
                    return new HeldPaths(netlist, turned);
                }))
                .filter(paths -> 2 * (shifting.applyAsLong(paths) - plain)
                        >= chain.cells().size())
                .max(Comparator.comparingLong(shifting)
                        .thenComparingLong(paths -> -gaps(netlist, chain, paths).count()));
    }

    /** The paths with one of the held inputs set free. */
    static HeldPaths pulsing(Netlist netlist, Map<Integer, Boolean> values, int pin) {
        return new HeldPaths(netlist, Maps.filterKeys(values, input -> input != pin));
    }

    static boolean reaches(HeldPaths pulsing, int clock, Clocks.Route route) {
        return pulsing.of(clock).signal() == route.pin();
    }

    /** Adds the values of free inputs that let every pulse through, if there are such. */
    private static void open(Netlist netlist, Map<Integer, Boolean> values, int clock, Clocks.Route route) {
        int[] free = NetlistCone.fanIn(netlist, NetlistCone.of(IntStream.of(clock)), NetlistCone.Pins.ALL).stream()
                .filter(input -> netlist.type(input) == GateType.INPUT && !values.containsKey(input))
                .toArray();
        for (int row = 0; free.length > 0 && free.length <= MOST_GATING_INPUTS && row < 1 << free.length; row++) {
            Map<Integer, Boolean> trial = new HashMap<>(values);
            for (int i = 0; i < free.length; i++) {
                trial.put(free[i], (row >> i & 1) == 0);
            }
            if (reaches(pulsing(netlist, trial, route.pin()), clock, route)) {
                values.putAll(trial);
                return;
            }
        }
    }

    /**
     * The inputs that some levels come from, each inverted if it has to be 0 to give its level. A level that no one
     * input decides is left out.
     */
    static Map<Level, HeldPaths.Source> sourcesOf(Netlist netlist, List<Level> levels, Map<Integer, Boolean> held) {
        Map<Level, HeldPaths.Source> found = new LinkedHashMap<>();
        Set<Level> open = new LinkedHashSet<>(levels);
        open.removeIf(level -> netlist.signal(level.signal()) == Netlist.NO_SIGNAL);
        collect(netlist, new HeldPaths(netlist, netlist.supplies()), open, found);
        for (int input : held.keySet()) {
            if (!open.isEmpty() && !netlist.supplies().containsKey(input)) {
                // Behind logic, a control pin shows once every other held input has opened the way.
                collect(netlist, pulsing(netlist, held, input), open, found);
            }
        }
        return found;
    }

    private static void collect(Netlist netlist, HeldPaths paths, Set<Level> open, Map<Level, HeldPaths.Source> found) {
        for (Level level : List.copyOf(open)) {
            HeldPaths.Source source = paths.of(netlist.signal(level.signal()));
            if (!source.isConstant() && netlist.type(source.signal()) == GateType.INPUT) {
                found.put(level, new HeldPaths.Source(source.signal(), source.inverted() == level.value()));
                open.remove(level);
            }
        }
    }
}
