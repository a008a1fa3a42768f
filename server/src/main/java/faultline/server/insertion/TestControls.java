package faultline.server.insertion;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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
    private final Map<String, Boolean> idleResets = new LinkedHashMap<>();
    private final Map<String, Domain> domains = new HashMap<>();
    private final Supplier<String> testClock;
    private boolean isTestClockNew;

    /** The input whose pulse clocks a flip-flop, and whether at its second edge. */
    record Domain(String clock, boolean isTrailing) {}

    /** Without lock-up latches no chain can cross from one clock to another, so the test clock then replaces them all. */
    TestControls(
            Netlist netlist, List<ScannedBit> bits, ScanPins pins, @Nullable String namedClock, boolean hasLockUps) {
        this.netlist = netlist;
        this.pins = pins;
        origins = new Origins(netlist);
        Multiset<String> clocked = LinkedHashMultiset.create();
        for (ScannedBit bit : bits) {
            fromInput(bit.edge(), "clock").ifPresent(edge -> {
                clocked.add(edge.signal());
                // With both edges in use, the pulse is a high one.
                idleClocks.merge(edge.signal(), !edge.value(), Boolean::logicalAnd);
            });
        }
        testClock = Suppliers.memoize(() -> chooseTestClock(namedClock, clocked));
        if (!hasLockUps && idleClocks.size() > 1) {
            String only = testClock.get();
            idleClocks.keySet().retainAll(Set.of(only));
        }
        bits.forEach(this::controlClock);
        chooseResetLevels(bits);
        bits.forEach(this::controlResets);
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
        holds.putAll(idleResets);
        return holds;
    }

    /** The clock that has to be added, if the design has none that a tester could pulse. */
    Optional<String> newClock() {
        return isTestClockNew ? Optional.of(testClock.get()) : Optional.empty();
    }

    /** The level of an input that gives this level, if only buffers and inverters lie between them. */
    private Optional<Hardware.Level> fromInput(Hardware.Level level, String role) {
        int signal = netlist.signal(level.signal());
        Optional<Hardware.Level> found = Optional.of(origins.of(signal))
                .filter(origins::isInput)
                .map(origin -> new Hardware.Level(netlist.name(origin.signal()), level.value() != origin.isInverted()));
        found.ifPresent(input -> pins.flagOf(input.signal()).ifPresent(flag -> {
            throw new InputException(flag + ": " + Phrases.quote(input.signal()) + " is a " + role
                    + ", which the test needs as that; name another port");
        }));
        return found;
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
        isTestClockNew = pins.input("--scan-clock", name).isNew();
        idleClocks.putIfAbsent(name, false);
        return name;
    }

    private void controlClock(ScannedBit bit) {
        Origins.Origin origin = origins.of(netlist.signal(bit.edge().signal()));
        String input = netlist.name(origin.signal());
        Boolean idle = idleClocks.get(input);
        if (idle != null) {
            domains.put(
                    bit.flipFlop().signal(),
                    new Domain(input, idle == (bit.edge().value() != origin.isInverted())));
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

    /** An input that resets at both levels idles at the commoner one. The input that resets most comes first. */
    private void chooseResetLevels(List<ScannedBit> bits) {
        Multiset<Hardware.Level> levels = LinkedHashMultiset.create();
        bits.forEach(
                bit -> bit.flipFlop().resets().forEach(reset -> inputOf(reset).ifPresent(levels::add)));
        Multisets.copyHighestCountFirst(levels)
                .elementSet()
                .forEach(level -> idleResets.putIfAbsent(level.signal(), level.value()));
    }

    private Optional<Hardware.Level> inputOf(Hardware.Level reset) {
        return idleClocks.containsKey(
                        netlist.name(origins.of(netlist.signal(reset.signal())).signal()))
                ? Optional.empty()
                : fromInput(reset, "reset");
    }

    /** A reset from logic follows the main reset input, so that a pulse there tests it. Never two of one flip-flop do. */
    private void controlResets(ScannedBit bit) {
        List<Hardware.Level> resets = bit.flipFlop().resets();
        Predicate<Hardware.Level> isDirect = reset -> inputOf(reset)
                .filter(input -> Objects.equals(idleResets.get(input.signal()), input.value()))
                .isPresent();
        Map.Entry<String, Boolean> main =
                resets.stream().anyMatch(isDirect) ? null : Iterables.getFirst(idleResets.entrySet(), null);
        for (int i = 0; i < resets.size(); i++) {
            Hardware.Level reset = resets.get(i);
            if (!isDirect.test(reset) && !origins.isTied(netlist.signal(reset.signal()), reset.value())) {
                bypasses.put(
                        bit.resets().get(i),
                        main == null
                                ? Bypass.constant(Insertion.Purpose.RESET, reset.value())
                                : new Bypass(Insertion.Purpose.RESET, main.getKey(), main.getValue() != reset.value()));
                main = null;
            }
        }
    }
}
