package faultline.server.design.scan;

import com.google.common.collect.Maps;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Which input clocks each flip-flop and latch of a netlist whose holds are known, on which edge, and through what. */
public final class Clocks {
    private static final Pattern CLOCK_NAME = Pattern.compile("(?i)cl(oc)?k|(^|_)ck");

    private static final Pattern RESET_NAME = Pattern.compile("(?i)rst|set|clr|clear");

    private final Netlist netlist;
    private final Map<Integer, Boolean> held;
    private final HeldPaths idle;
    private final BitSet latches;
    private final Map<Integer, HeldPaths> released = new HashMap<>();
    private final Map<Integer, Optional<Route>> routes = new HashMap<>();
    private final Map<Integer, Boolean> clockPins = new TreeMap<>();
    private final Map<Integer, Boolean> resetPins = new TreeMap<>();

    /**
     * How a pulse on an input reaches a signal.
     *
     * @param idle the signal's level between pulses
     * @param isGated whether other signals can stop the pulse
     */
    public record Route(int pin, boolean idle, boolean isGated) {}

    public Clocks(Netlist netlist) {
        this.netlist = netlist;
        held = Holds.inputs(netlist);
        idle = new HeldPaths(netlist, held);
        latches = NetlistCone.latches(netlist);
        // Plain clocks first, since they tell which input of a clock gate is the clock.
        for (boolean gated : List.of(false, true)) {
            NetlistCone.clocks(netlist).stream()
                    .filter(signal -> gated || isPlain(signal))
                    .forEach(signal -> routes.computeIfAbsent(signal, this::route)
                            .ifPresent(route -> clockPins.put(route.pin, isHigh(route.pin))));
        }
        Set<Integer> enables = netlist.flipFlops().stream()
                        .allMatch(flipFlop -> flipFlop.resets().isEmpty())
                ? Set.of()
                : Shifting.enables(netlist).keySet();
        NetlistCone.of(netlist.flipFlops().stream()
                        .flatMap(flipFlop -> flipFlop.resets().stream())
                        .filter(reset -> netlist.signal(reset.signal()) != Netlist.NO_SIGNAL
                                && idle.of(netlist.signal(reset.signal())).isConstant(reset.value()))
                        .mapToInt(reset -> netlist.signal(reset.signal())))
                .stream()
                .forEach(signal -> candidates(signal).stream()
                        .filter(pin -> !clockPins.containsKey(pin) && !enables.contains(pin))
                        .filter(pin -> follows(signal, pin) || letsThrough(signal, pin))
                        .max(Comparator.comparing(this::isNamedLikeAReset))
                        .ifPresent(pin -> resetPins.put(pin, isHigh(pin))));
    }

    static boolean isNamedLikeAClock(Netlist netlist, int input) {
        return CLOCK_NAME.matcher(netlist.name(input)).find();
    }

    /** Whether there are several clocks, a gated one, or both edges of one. */
    public boolean isMoreThanOnePlainEdge() {
        return clockPins.size() > 1
                || netlist.flipFlops().stream()
                        .anyMatch(flipFlop -> isTrailing(flipFlop)
                                || of(flipFlop).filter(Route::isGated).isPresent());
    }

    /** The idle level of each input that clocks flip-flops. */
    public Map<Integer, Boolean> clockPins() {
        return clockPins;
    }

    /** The idle level of each input that sets or resets flip-flops at once. */
    public Map<Integer, Boolean> resetPins() {
        return resetPins;
    }

    /** What the signals are between pulses. */
    public HeldPaths idle() {
        return idle;
    }

    /** What they are whatever the clocks and resets do. */
    public HeldPaths whilePulsing() {
        return released.computeIfAbsent(
                Netlist.NO_SIGNAL,
                key -> new HeldPaths(
                        netlist,
                        Maps.filterKeys(
                                held, input -> !clockPins.containsKey(input) && !resetPins.containsKey(input))));
    }

    /** Empty if no input controls the flip-flop's clock, or the netlist does not show one. */
    public Optional<Route> of(Hardware.FlipFlop flipFlop) {
        return Optional.ofNullable(flipFlop.clock()).flatMap(clock -> to(netlist.signal(clock.signal())));
    }

    Optional<Route> to(int clock) {
        return routes.getOrDefault(clock, Optional.empty());
    }

    /** Whether the flip-flop captures on the second edge of a pulse. */
    public boolean isTrailing(Hardware.FlipFlop flipFlop) {
        return of(flipFlop)
                .filter(route ->
                        route.idle == Objects.requireNonNull(flipFlop.clock()).value())
                .isPresent();
    }

    /** The way to a latch's enable, if every pulse of one clock takes it. */
    public Optional<Route> ofLatch(int latch) {
        int enable = netlist.pinSource(latch, 0);
        return clockPins.keySet().stream()
                .filter(pin -> follows(enable, pin))
                .findFirst()
                .map(pin -> new Route(pin, idle.of(enable).inverted(), false));
    }

    /** Whether a gated clock can move in the middle of a pulse, as no latch keeps what gates it steady. */
    public boolean mayGlitch(int clock, Route route) {
        return route.isGated
                && NetlistCone.logicBefore(netlist, clock, latches).stream()
                        .anyMatch(signal -> netlist.type(signal).isFlipFlop()
                                || (latches.get(signal)
                                        && !ofLatch(signal).equals(Optional.of(new Route(route.pin, true, false)))));
    }

    private boolean isNamedLikeAReset(int input) {
        return RESET_NAME.matcher(netlist.name(input)).find();
    }

    /** Whether a pulse opens the way to a reset from other inputs, which cannot change meanwhile, and moves no clock. */
    private boolean letsThrough(int reset, int pin) {
        return isNamedLikeAReset(pin)
                && !without(pin).of(reset).isConstant()
                && NetlistCone.logicBefore(netlist, reset, latches).stream()
                        .noneMatch(signal -> netlist.type(signal).isFlipFlop() || latches.get(signal))
                && !NetlistCone.fanIn(netlist, NetlistCone.clocks(netlist), NetlistCone.Pins.ALL)
                        .get(pin);
    }

    private boolean isHigh(int pin) {
        return held.getOrDefault(pin, false);
    }

    private boolean isPlain(int signal) {
        return candidates(signal).size() == 1
                && follows(signal, candidates(signal).get(0));
    }

    private Optional<Route> route(int signal) {
        if (!idle.of(signal).isConstant()) {
            return Optional.empty();
        }
        List<Integer> pins = candidates(signal);
        return pins.stream()
                .filter(pin -> !without(pin).of(signal).isConstant())
                .findFirst()
                .filter(pin -> pin.equals(pins.get(0)) || !clockPins.containsKey(pins.get(0)) || follows(signal, pin))
                .or(() -> pins.stream().filter(clockPins::containsKey).findFirst())
                .map(pin -> new Route(pin, idle.of(signal).inverted(), !follows(signal, pin)));
    }

    /** The held inputs that may clock a signal, the likeliest first. */
    private List<Integer> candidates(int signal) {
        return NetlistCone.logicBefore(netlist, signal, latches).stream()
                .boxed()
                .filter(input -> held.containsKey(input) && !netlist.supplies().containsKey(input))
                .sorted(Comparator.comparing((Integer input) -> !clockPins.containsKey(input))
                        .thenComparing(input -> !isNamedLikeAClock(netlist, input)))
                .toList();
    }

    private boolean follows(int signal, int pin) {
        return without(pin).of(signal).signal() == pin;
    }

    private HeldPaths without(int pin) {
        return released.computeIfAbsent(
                pin, key -> new HeldPaths(netlist, Maps.filterKeys(held, input -> input != pin)));
    }
}
