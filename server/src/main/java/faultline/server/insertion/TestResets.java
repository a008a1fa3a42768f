package faultline.server.insertion;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.SetMultimap;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides what resets each flip-flop during a test. A reset that a tester cannot use follows the test reset, so that a pulse
 * there tests the pin; without a test reset it is held idle.
 */
final class TestResets {
    private static final String FLAG = "--scan-reset";
    private static final String NEW_PORT = "scan_reset";

    /** A bypass costs about so many faults, so it pays only for an input that more lines read as data. */
    private static final int MOST_READERS_AS_DATA = 4;

    private final Netlist netlist;
    private final Origins origins;
    private final Map<ControlPin, Bypass> bypasses = new LinkedHashMap<>();
    private final Map<String, Boolean> idle = new LinkedHashMap<>();
    private final Set<String> readAsData = new HashSet<>();
    private ScanPins.@Nullable Pin testPin;

    TestResets(Netlist netlist, List<ScannedBit> bits, ScanPins pins, @Nullable String named, Set<String> clocks) {
        this.netlist = netlist;
        origins = new Origins(netlist);
        // An input that resets at both levels idles at the commoner one, and the input that resets most comes first.
        Multiset<Hardware.Level> levels = LinkedHashMultiset.create();
        bits.forEach(bit -> bit.flipFlop()
                .resets()
                .forEach(reset -> inputOf(reset)
                        .filter(input -> !clocks.contains(input.signal()))
                        .ifPresent(levels::add)));
        Multisets.copyHighestCountFirst(levels)
                .elementSet()
                .forEach(level -> idle.putIfAbsent(level.signal(), level.value()));
        idle.keySet().forEach(input -> pins.requireFree(input, "reset"));
        // A reset input is idle whenever a test looks, which hides the logic that reads it. A port is added only where
        // others are.
        if (named != null || pins.scanEnable.isNew()) {
            idle.keySet().stream()
                    .filter(input -> !input.equals(named) && readersAsData(input) > MOST_READERS_AS_DATA)
                    .forEach(readAsData::add);
            idle.keySet().removeAll(readAsData);
        }
        boolean isNeeded =
                bits.stream().flatMap(bit -> bit.flipFlop().resets().stream()).anyMatch(this::needsBypass);
        String test =
                named != null ? named : Iterables.getFirst(idle.keySet(), pins.scanEnable.isNew() ? NEW_PORT : null);
        if (isNeeded && test != null) {
            if (clocks.contains(test)) {
                throw new InputException(FLAG + ": " + Phrases.quote(test) + " is a clock; name another port");
            }
            testPin = pins.input(FLAG, test);
            idle.putIfAbsent(test, false);
        }
        bits.forEach(this::control);
    }

    Map<ControlPin, Bypass> bypasses() {
        return bypasses;
    }

    /** Of the inputs that reset during a test. */
    Map<String, Boolean> idleLevels() {
        return idle;
    }

    Optional<ScanPins.Pin> testPin() {
        return Optional.ofNullable(testPin);
    }

    /** The level of an input that keeps a reset idle, if only buffers and inverters lie between them. */
    private Optional<Hardware.Level> inputOf(Hardware.Level reset) {
        return Optional.of(origins.of(netlist.signal(reset.signal())))
                .filter(origins::isInput)
                .map(origin -> new Hardware.Level(netlist.name(origin.signal()), reset.value() != origin.isInverted()));
    }

    private boolean isDirect(Hardware.Level reset) {
        return inputOf(reset)
                .filter(input -> Objects.equals(idle.get(input.signal()), input.value()))
                .isPresent();
    }

    private boolean needsBypass(Hardware.Level reset) {
        return !isDirect(reset) && !origins.isTied(netlist.signal(reset.signal()), reset.value());
    }

    /** A set and a reset of one flip-flop must not both follow a pulse. */
    private void control(ScannedBit bit) {
        List<Hardware.Level> resets = bit.flipFlop().resets();
        ScanPins.Pin pulsed = resets.stream().anyMatch(this::isDirect) ? null : testPin;
        for (int i = 0; i < resets.size(); i++) {
            Hardware.Level reset = resets.get(i);
            if (needsBypass(reset)) {
                bypasses.put(bit.resets().get(i), bypass(reset, pulsed));
                pulsed = null;
            }
        }
    }

    /** A reset from an input is let through by the pulse, and not replaced, so that its own way is tested too. */
    private Bypass bypass(Hardware.Level reset, ScanPins.@Nullable Pin pulsed) {
        if (pulsed == null) {
            return Bypass.constant(Insertion.Purpose.RESET, reset.value());
        }
        boolean rest = idle.getOrDefault(pulsed.name(), false);
        return pulsed.name().equals(NEW_PORT)
                        && inputOf(reset)
                                .filter(input -> readAsData.contains(input.signal()))
                                .isPresent()
                ? new Bypass(Insertion.Purpose.RESET, null, reset.value(), new Hardware.Level(pulsed.name(), rest))
                : new Bypass(Insertion.Purpose.RESET, pulsed.name(), rest != reset.value());
    }

    /** How many outputs and flip-flops an input reaches other than at a reset pin. */
    private int readersAsData(String input) {
        SetMultimap<Span, String> resetsOfStatement = HashMultimap.create();
        netlist.flipFlops()
                .forEach(flipFlop -> flipFlop.resets()
                        .forEach(reset -> resetsOfStatement.put(
                                netlist.definition(netlist.signal(flipFlop.signal()))
                                        .span(),
                                reset.signal())));
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(netlist.signal(input)));
        int readers = 0;
        while (!pending.isEmpty()) {
            int signal = pending.pop();
            for (int load = 0; load < netlist.loadCount(signal); load++) {
                if (!(netlist.load(signal, load) instanceof Load.Pin pin)) {
                    readers++;
                } else if (!seen.get(pin.gate())
                        && !resetsOfStatement.containsEntry(
                                netlist.definition(pin.gate()).span(), netlist.name(signal))) {
                    seen.set(pin.gate());
                    if (netlist.type(pin.gate()).isFlipFlop()) {
                        readers++;
                    } else {
                        pending.push(pin.gate());
                    }
                }
            }
        }
        return readers;
    }
}
