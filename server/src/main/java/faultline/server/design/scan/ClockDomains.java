package faultline.server.design.scan;

import com.carrotsearch.hppc.IntStack;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the pulses of a netlist's clock and reset pins reach, and so which of them must not come together. */
public final class ClockDomains {
    private final Netlist netlist;
    private final Clocks clocks;
    private final BitSet latches;
    private final Set<Load.Pin> resetLoads = new HashSet<>();
    private final Set<List<Integer>> racing = new LinkedHashSet<>();
    private final Map<Integer, BitSet> launchedInto = new HashMap<>();
    private final BitSet clockAsData = new BitSet();
    private final BitSet afterLeadingEdge = new BitSet();

    /** Only the given flip-flops count. */
    public ClockDomains(Netlist netlist, Clocks clocks, List<Hardware.FlipFlop> flipFlops) {
        this.netlist = netlist;
        this.clocks = clocks;
        latches = NetlistCone.latches(netlist);
        flipFlops.forEach(
                flipFlop -> resetLoads.addAll(resetLoads(netlist, flipFlop).keySet()));
        BitSet direct = NetlistCone.fanOut(
                netlist,
                NetlistCone.of(clocks.clockPins().keySet().stream().mapToInt(pin -> pin)),
                (gate, pin) -> !latches.get(gate));
        flipFlops.stream()
                .filter(flipFlop -> clocks.of(flipFlop).isPresent())
                .mapToInt(this::signal)
                .filter(flipFlop -> direct.get(netlist.pinSource(flipFlop, 0)))
                .forEach(clockAsData::set);
        if (clocks.clockPins().size() > 1) {
            clocks.clockPins().keySet().forEach(pin -> findRaces(pin, flipFlops));
        }
        if (flipFlops.stream().anyMatch(clocks::isTrailing)) {
            BitSet early = NetlistCone.of(flipFlops.stream()
                    .filter(flipFlop -> !clocks.isTrailing(flipFlop))
                    .mapToInt(this::signal));
            early.or(direct);
            BitSet reached = NetlistCone.fanOut(netlist, early, NetlistCone.Pins.ALL);
            flipFlops.stream()
                    .filter(clocks::isTrailing)
                    .mapToInt(this::signal)
                    .filter(flipFlop -> reached.get(netlist.pinSource(flipFlop, 0)))
                    .forEach(afterLeadingEdge::set);
        }
    }

    /** A bridge can lead from any signal to any other. */
    public void allowForBridges() {
        netlist.flipFlops().stream()
                .filter(clocks::isTrailing)
                .mapToInt(this::signal)
                .forEach(afterLeadingEdge::set);
    }

    /** The pins inside a flip-flop's cell that its asynchronous sets and resets feed, each with its idle level. */
    public static Map<Load.Pin, Boolean> resetLoads(Netlist netlist, Hardware.FlipFlop flipFlop) {
        Map<Load.Pin, Boolean> loads = new LinkedHashMap<>();
        IntStack inside = IntStack.from(netlist.signal(flipFlop.signal()));
        while (!flipFlop.resets().isEmpty() && !inside.isEmpty()) {
            int gate = inside.pop();
            for (int pin = 0; pin < netlist.pinCount(gate); pin++) {
                int source = netlist.pinSource(gate, pin);
                Load.Pin load = new Load.Pin(gate, pin);
                flipFlop.resets().stream()
                        .filter(reset -> netlist.signal(reset.signal()) == source)
                        .forEach(reset -> loads.put(load, reset.value()));
                if (netlist.isInternal(source) && !netlist.type(source).isFlipFlop()) {
                    inside.push(source);
                }
            }
        }
        return loads;
    }

    public boolean isResetLoad(Load.Pin load) {
        return resetLoads.contains(load);
    }

    /** The pairs of clock pins of which one changes what the other captures. */
    public Set<List<Integer>> racingPins() {
        return racing;
    }

    /** The flip-flops whose capture is a race if these clock pins pulse together. */
    public BitSet racingUnder(Collection<Integer> pins) {
        BitSet victims = new BitSet();
        pins.stream().filter(launchedInto::containsKey).map(launchedInto::get).forEach(victims::or);
        victims.and(NetlistCone.of(netlist.flipFlops().stream()
                .filter(flipFlop -> clocks.of(flipFlop)
                        .filter(route -> pins.contains(route.pin()))
                        .isPresent())
                .mapToInt(this::signal)));
        return victims;
    }

    /** The flip-flops whose data a clock changes as it clocks them. */
    public BitSet clockAsData() {
        return clockAsData;
    }

    /** The flip-flops of a pulse's second edge that see what its first edge has changed. */
    public BitSet afterLeadingEdge() {
        return afterLeadingEdge;
    }

    private void findRaces(int pin, List<Hardware.FlipFlop> flipFlops) {
        BitSet launched = NetlistCone.of(flipFlops.stream()
                .filter(flipFlop ->
                        clocks.of(flipFlop).filter(route -> route.pin() == pin).isPresent())
                .mapToInt(this::signal));
        launched.set(pin);
        BitSet reached = NetlistCone.fanOut(netlist, launched, NetlistCone.Pins.ALL);
        BitSet victims = new BitSet();
        for (Hardware.FlipFlop flipFlop : flipFlops) {
            clocks.of(flipFlop).filter(route -> route.pin() != pin).ifPresent(route -> {
                int clock =
                        netlist.signal(Objects.requireNonNull(flipFlop.clock()).signal());
                if (reached.get(netlist.pinSource(signal(flipFlop), 0)) || (route.isGated() && reached.get(clock))) {
                    victims.set(signal(flipFlop));
                    racing.add(List.of(Math.min(pin, route.pin()), Math.max(pin, route.pin())));
                }
            });
        }
        launchedInto.put(pin, victims);
    }

    private int signal(Hardware.FlipFlop flipFlop) {
        return netlist.signal(flipFlop.signal());
    }
}
