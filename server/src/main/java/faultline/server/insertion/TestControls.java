package faultline.server.insertion;

import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which input clocks and resets each flip-flop during a test, and which pins must be bypassed for that. */
final class TestControls {
    private static final Pattern CLOCK_NAME = Pattern.compile("(?i)cl(oc)?k");

    private final Netlist netlist;
    private final Origins origins;
    private final ScanPins pins;
    private final Map<ControlPin, Bypass> bypasses = new LinkedHashMap<>();
    private final Map<String, Boolean> idleClocks = new LinkedHashMap<>();
    private final TestResets resets;
    private final Map<String, Domain> domains = new HashMap<>();
    private final Map<String, Optional<ClockPath>> paths = new HashMap<>();
    private final Supplier<String> testClock;
    private ScanPins.@Nullable Pin testClockPin;

    /** The input whose pulse clocks a flip-flop, and whether at its second edge. */
    record Domain(String clock, boolean isTrailing) {}

    /** Without lock-up latches no chain can cross from one clock to another, so the test clock then replaces them all. */
    TestControls(Netlist netlist, List<ScannedBit> bits, ScanPins pins, ScanRequest request, boolean hasLockUps) {
        this.netlist = netlist;
        this.pins = pins;
        origins = new Origins(netlist);
        Multiset<String> clocked = LinkedHashMultiset.create();
        for (ScannedBit bit : bits) {
            path(bit).ifPresent(path -> {
                pins.requireFree(path.input(), "clock");
                clocked.add(path.input());
                // With both edges in use, the pulse is a high one.
                boolean idle =
                        path.idle().stream().findFirst().orElse(bit.edge().value() == path.isInverted());
                idleClocks.merge(path.input(), idle, Boolean::logicalAnd);
            });
        }
        testClock = Suppliers.memoize(() -> chooseTestClock(request.testClock(), clocked));
        if (!hasLockUps && idleClocks.size() > 1) {
            String only = testClock.get();
            idleClocks.keySet().retainAll(Set.of(only));
        }
        bits.forEach(this::controlClock);
        resets = new TestResets(netlist, bits, pins, request.testReset(), idleClocks.keySet());
        bypasses.putAll(resets.bypasses());
    }

    Map<ControlPin, Bypass> bypasses() {
        return bypasses;
    }

    Domain domain(ScannedBit bit) {
        return Objects.requireNonNull(domains.get(bit.flipFlop().signal()));
    }

    /** The idle level of each clock and reset. */
    Map<String, Boolean> holds() {
        Map<String, Boolean> holds = new LinkedHashMap<>(idleClocks);
        holds.putAll(resets.idleLevels());
        return holds;
    }

    /** The inputs that take the place of other clocks and resets. */
    List<ScanPins.Pin> testPins() {
        return Stream.concat(Stream.ofNullable(testClockPin), resets.testPin().stream())
                .toList();
    }

    private Optional<ClockPath> path(ScannedBit bit) {
        return paths.computeIfAbsent(bit.edge().signal(), clock -> ClockPath.to(netlist, origins, clock));
    }

    private String chooseTestClock(@Nullable String named, Multiset<String> clocked) {
        Ports ports = netlist.ports();
        String name = Stream.of(
                        Stream.ofNullable(named),
                        Multisets.copyHighestCountFirst(clocked).elementSet().stream(),
                        IntStream.range(0, ports.inputCount())
                                .mapToObj(ports::vectorName)
                                .filter(input -> CLOCK_NAME.matcher(input).find()
                                        && pins.flagOf(input).isEmpty()))
                .flatMap(names -> names)
                .findFirst()
                .orElse("scan_clock");
        testClockPin = pins.input("--scan-clock", name);
        idleClocks.putIfAbsent(name, false);
        return name;
    }

    private void controlClock(ScannedBit bit) {
        ClockPath path = path(bit).orElse(null);
        Boolean idle = path == null ? null : idleClocks.get(path.input());
        if (path != null && idle != null && path.restsAt(idle)) {
            bypasses.putAll(path.openings());
            domains.put(
                    bit.flipFlop().signal(),
                    new Domain(path.input(), idle == (bit.edge().value() != path.isInverted())));
        } else {
            String clock = testClock.get();
            bypasses.put(
                    bit.clock(),
                    new Bypass(
                            Insertion.Purpose.CLOCK,
                            clock,
                            idleClocks.getOrDefault(clock, false) == bit.edge().value()));
            domains.put(bit.flipFlop().signal(), new Domain(clock, false));
        }
    }
}
