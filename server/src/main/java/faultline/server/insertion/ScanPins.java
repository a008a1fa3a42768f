package faultline.server.insertion;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.verilog.Identifiers;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ports of the test logic, each a new one or one that the design has. */
final class ScanPins {
    private static final Pattern NEW_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    private final Netlist netlist;
    private final Map<String, String> flagOfName = new HashMap<>();
    final List<Pin> scanIns;
    final List<Pin> scanOuts;
    final Pin scanEnable;
    private final Supplier<Pin> testMode;

    /** It is shared if the design has its own use for it, which must go on while the test mode is off. */
    record Pin(String name, boolean isNew, boolean isShared) {}

    ScanPins(Netlist netlist, ScanRequest request) {
        this.netlist = netlist;
        List<String> ins = bits(request.scanIns());
        List<String> outs = bits(request.scanOuts());
        int chains = request.chains() > 0 ? request.chains() : Math.max(1, Math.max(ins.size(), outs.size()));
        Insertion.balanced(Collections.nCopies(netlist.ports().flipFlopCount(), 0), chains);
        scanIns = perChain("--scan-in", ins, "scan_in_", chains)
                .map(name -> input("--scan-in", name))
                .toList();
        scanOuts = perChain("--scan-out", outs, "scan_out_", chains)
                .map(this::output)
                .toList();
        scanEnable = input("--scan-enable", Objects.requireNonNullElse(request.scanEnable(), "scan_enable"));
        testMode = Suppliers.memoize(
                () -> input("--test-mode", Objects.requireNonNullElse(request.testMode(), "test_mode")));
        // Comments do not survive every tool, so the chain lines alone cannot tell that a netlist has scan.
        if (outs.isEmpty() && request.scanEnable() == null && scanEnable.isShared && scanOuts.get(0).isShared) {
            throw new InputException(
                    place(scanEnable.name),
                    "scan",
                    "the design has scan already, since it uses 'scan_enable' and "
                            + "'scan_out_0'; start from the netlist without scan");
        }
    }

    Pin testMode() {
        return testMode.get();
    }

    /** The flag that gave this port its part in the test, if one did. */
    Optional<String> flagOf(String name) {
        return Optional.ofNullable(flagOfName.get(name));
    }

    Pin input(String flag, String name) {
        int signal = claim(flag, name);
        if (signal == Netlist.NO_SIGNAL) {
            return new Pin(name, true, false);
        }
        boolean isPort = netlist.hardware().isEmpty()
                ? netlist.type(signal) == GateType.INPUT
                : isPort(name, Hardware.Direction.INPUT);
        if (!isPort || netlist.supplies().containsKey(signal)) {
            throw new InputException(
                    place(name),
                    "scan",
                    flag + ": " + Phrases.quote(name) + (isPort ? " is a supply" : " is no input")
                            + "; name an input, or a port to add");
        }
        return new Pin(name, false, netlist.loadCount(signal) > 0);
    }

    private Pin output(String name) {
        int signal = claim("--scan-out", name);
        if (signal == Netlist.NO_SIGNAL) {
            return new Pin(name, true, false);
        }
        if (netlist.hardware().isEmpty()
                ? !netlist.outputSignals().contains(signal)
                : !isPort(name, Hardware.Direction.OUTPUT)) {
            throw new InputException(
                    place(name),
                    "scan",
                    "--scan-out: " + Phrases.quote(name) + " is no output; name an output, or a port to add");
        }
        return new Pin(
                name,
                false,
                netlist.hardware()
                        .filter(hardware -> hardware.floatingOutputs().contains(name))
                        .isEmpty());
    }

    private int claim(String flag, String name) {
        String earlier = flagOfName.put(name, flag);
        int signal = netlist.signal(name);
        if (earlier != null) {
            throw new InputException(
                    flag + ": " + Phrases.quote(name) + " is taken by " + earlier + "; each needs a port of its own");
        } else if (signal == Netlist.NO_SIGNAL
                && (!NEW_NAME.matcher(name).matches()
                        || !Identifiers.spell(name).equals(name))) {
            throw new InputException(
                    flag + ": there is no port " + Phrases.quote(name) + ", and a new one needs a plain name");
        }
        return signal;
    }

    private boolean isPort(String bit, Hardware.Direction direction) {
        return ports().anyMatch(
                        port -> port.direction() == direction && port.bits().contains(bit));
    }

    /** A bus stands for its bits, from the right. */
    private List<String> bits(List<String> names) {
        return names.stream()
                .flatMap(name -> ports().filter(port -> port.name().equals(name))
                        .findFirst()
                        .map(port -> Lists.reverse(port.bits()).stream())
                        .orElse(Stream.of(name)))
                .toList();
    }

    private Stream<Hardware.Port> ports() {
        return netlist.hardware().stream().flatMap(hardware -> hardware.ports().stream());
    }

    private static Stream<String> perChain(String flag, List<String> given, String stem, int chains) {
        if (!given.isEmpty() && given.size() != chains) {
            throw new InputException(
                    flag + " names " + Phrases.count(given.size(), "pin") + " for " + Phrases.count(chains, "chain"));
        }
        return given.isEmpty() ? IntStream.range(0, chains).mapToObj(chain -> stem + chain) : given.stream();
    }

    private Span place(String name) {
        return netlist.definition(netlist.signal(name)).name().span();
    }

    /** Refuses a pin of the chains that the design needs as a clock or a reset. */
    void requireFree(String input, String role) {
        flagOf(input).filter(flag -> !flag.equals("--scan-" + role)).ifPresent(flag -> {
            throw new InputException(flag + ": " + Phrases.quote(input) + " is a " + role
                    + ", which the test needs as that; name another port");
        });
    }
}
