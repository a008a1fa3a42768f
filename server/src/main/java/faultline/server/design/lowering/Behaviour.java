package faultline.server.design.lowering;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import faultline.grammar.annotation.BridgeKind;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.server.design.scan.ClockDomains;
import faultline.server.design.scan.Clocks;
import faultline.server.design.scan.HeldPaths;
import faultline.server.design.scan.NetlistCone;
import faultline.server.design.scan.ScanRules;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What in a netlist acts otherwise than a plain full-scan design does, under one {@link TestMode}. */
public final class Behaviour {
    private final Netlist netlist;
    private final TestMode mode;
    private final Clocks clocks;
    private final ClockDomains domains;
    private final BitSet latches;
    private final BitSet unknown;
    private final BitSet unscanned;
    private final Map<Integer, Hardware.FlipFlop> flipFlops = new LinkedHashMap<>();
    private final Map<Integer, Boolean> pulsePins = new TreeMap<>();
    private final BitSet pulsed;
    private final boolean plansPulses;
    private final ListMultimap<Integer, Integer> bridgesPulling = ArrayListMultimap.create();
    private final Map<Integer, Optional<HeldPaths.Source>> latchEnables = new HashMap<>();
    private final Map<Integer, Boolean> glitching = new HashMap<>();

    public Behaviour(Netlist netlist, TestMode mode) {
        this.netlist = netlist;
        this.mode = mode;
        clocks = new Clocks(netlist);
        latches = NetlistCone.latches(netlist);
        unscanned = mode.assumesScan() ? new BitSet() : ScanRules.unscanned(netlist);
        unknown = NetlistCone.unknowns(netlist);
        unknown.or(unscanned);
        netlist.flipFlops().stream()
                .filter(flipFlop -> !unscanned.get(netlist.signal(flipFlop.signal())))
                .forEach(flipFlop -> flipFlops.put(netlist.signal(flipFlop.signal()), flipFlop));
        domains = new ClockDomains(netlist, clocks, List.copyOf(flipFlops.values()));
        if (!mode.bridges().isEmpty()) {
            domains.allowForBridges();
        }
        plansPulses = ScanRules.hasChains(netlist)
                && !(clocks.resetPins().isEmpty()
                        && domains.racingPins().isEmpty()
                        && domains.afterLeadingEdge().isEmpty());
        for (int index = 0; index < mode.bridges().size(); index++) {
            Bridge bridge = mode.bridges().asList().get(index);
            bridgesPulling.put(bridge.b(), index);
            if (bridge.kind() != BridgeKind.DOM) {
                bridgesPulling.put(bridge.a(), index);
            }
        }
        pulsePins.putAll(clocks.clockPins());
        pulsePins.putAll(statesPulses() ? clocks.resetPins() : Map.of());
        pulsed = NetlistCone.fanOut(
                netlist,
                NetlistCone.of(pulsePins.keySet().stream().mapToInt(pin -> pin)),
                (gate, pin) -> !latches.get(gate));
    }

    /** Whether the netlist's own gates are its circuit. */
    boolean isPlain() {
        return mode.models().equals(Set.of(FaultModel.STUCK_AT))
                && mode.bridges().isEmpty()
                && !mode.has(TestMode.Feature.SECOND_CYCLE)
                && !hasClocksOrUnknowns();
    }

    public boolean hasClocksOrUnknowns() {
        return !unknown.isEmpty()
                || statesPulses()
                || !domains.clockAsData().isEmpty()
                || !flipFlops.entrySet().stream()
                        .allMatch(each -> clocks.of(each.getValue())
                                        .filter(Clocks.Route::isGated)
                                        .isEmpty()
                                && heldBy(each.getKey()).isEmpty()
                                && resetsFromLogic(each.getValue()).isEmpty());
    }

    Netlist netlist() {
        return netlist;
    }

    public TestMode mode() {
        return mode;
    }

    public Clocks clocks() {
        return clocks;
    }

    public ClockDomains domains() {
        return domains;
    }

    /** Whether generated tests choose what pulses. Without chains there is no tester to choose for. */
    boolean plansPulses() {
        return plansPulses;
    }

    boolean statesPulses() {
        return plansPulses || mode.has(TestMode.Feature.STATED_PULSES);
    }

    /** Whether the circuit can take a vector with this text. */
    public boolean accepts(String vector) {
        TestMode ready = plansPulses ? mode.with(TestMode.Feature.STATED_PULSES) : mode;
        return ready.accepting(vector).equals(ready);
    }

    /** The idle level of each input that may pulse. */
    Map<Integer, Boolean> pulsePins() {
        return pulsePins;
    }

    boolean isClock(int pin) {
        return clocks.clockPins().containsKey(pin);
    }

    /** Whether a pulse reaches the signal with nothing that stores between. */
    boolean isPulsed(int signal) {
        return pulsed.get(signal);
    }

    /** The mode's bridges that can change a signal, by their index. */
    List<Integer> bridgesPulling(int signal) {
        return bridgesPulling.get(signal);
    }

    boolean isLatch(int signal) {
        return latches.get(signal);
    }

    boolean isUnknown(int signal) {
        return unknown.get(signal);
    }

    boolean isUnscanned(int signal) {
        return unscanned.get(signal);
    }

    /** Empty for a format that shows no clock. */
    Optional<Hardware.FlipFlop> flipFlop(int signal) {
        return Optional.ofNullable(flipFlops.get(signal));
    }

    /** The value at which a reset that is held active keeps a flip-flop. */
    public Optional<Boolean> heldBy(int signal) {
        return flipFlop(signal)
                .filter(flipFlop ->
                        flipFlop.resets().stream().anyMatch(reset -> idle(reset).isConstant(!reset.value())))
                .map(flipFlop -> clocks.idle().into(signal))
                .filter(HeldPaths.Source::isConstant)
                .map(HeldPaths.Source::inverted);
    }

    /** The resets that a capture may fire. Without chains they are taken to be bypassed, as inserting scan does. */
    List<Hardware.Level> resetsFromLogic(Hardware.FlipFlop flipFlop) {
        return flipFlop.resets().stream()
                .filter(reset -> !idle(reset).isConstant() && ScanRules.hasChains(netlist))
                .toList();
    }

    boolean mayGlitch(Hardware.FlipFlop flipFlop) {
        return clocks.of(flipFlop)
                .filter(route -> glitching.computeIfAbsent(clock(flipFlop), clock -> clocks.mayGlitch(clock, route)))
                .isPresent();
    }

    int clock(Hardware.FlipFlop flipFlop) {
        return netlist.signal(Objects.requireNonNull(flipFlop.clock()).signal());
    }

    /** A latch's enable, if it is a clock pin or its inverse, or a constant that no pulse moves. */
    Optional<HeldPaths.Source> latchEnable(int latch) {
        return latchEnables.computeIfAbsent(
                latch,
                key -> clocks.ofLatch(latch)
                        .map(route -> new HeldPaths.Source(
                                route.pin(), route.idle() != clocks.clockPins().getOrDefault(route.pin(), false)))
                        .or(() -> Optional.of(clocks.whilePulsing().of(netlist.pinSource(latch, 0)))
                                .filter(HeldPaths.Source::isConstant)));
    }

    private HeldPaths.Source idle(Hardware.Level reset) {
        return clocks.idle().of(netlist.signal(reset.signal()));
    }
}
