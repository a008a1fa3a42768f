package faultline.grammar.hierarchy;

import com.google.common.collect.Iterables;
import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Spells in gates the nets that may float or have several drivers. Such a net has a value while its drivers give it exactly one.
 * A driver whose enable is unknown makes it unknown, as it does in a simulator's model of the cell.
 */
final class SharedNets {
    private final NetlistDraft draft;
    private final FlatNets nets;
    private final Map<Integer, Boolean> pulls;
    private final Map<Integer, List<Driver>> drivers = new LinkedHashMap<>();

    /** The enable is internal, and null for a driver that never lets go. Nobody knows whether a black box does. */
    private record Driver(String value, @Nullable String enable, boolean isBlackBox, Span span) {}

    SharedNets(NetlistDraft draft, Flattening design) {
        this.draft = draft;
        nets = design.nets();
        pulls = design.pulls();
    }

    /** The signal that a driver of the net is to define: the net, or else one of its own, named {@code own}. */
    String signalOf(int net, Supplier<String> own) {
        return nets.isShared(net) ? draft.names.fresh(own.get()) : draft.names.of(net);
    }

    /** For a driver that has no name. */
    String signalOf(int net) {
        return signalOf(net, () -> draft.names.of(net) + "/driver");
    }

    /** Whether the driver's signal has no faults, since the net's are those of its output pin. */
    boolean isInternalDriver(int net) {
        return nets.isShared(net) && !nets.hasSeveralDrivers(net);
    }

    void add(int net, String value, @Nullable String enable, Span span) {
        add(net, new Driver(value, enable, false, span));
    }

    void addBlackBox(int net, String value, Span span) {
        add(net, new Driver(value, null, true, span));
    }

    private void add(int net, Driver driver) {
        if (nets.isShared(net)) {
            drivers.computeIfAbsent(nets.root(net), key -> new ArrayList<>()).add(driver);
        }
    }

    void define() {
        drivers.forEach((net, all) -> {
            int first = draft.statements.size();
            new Resolution(draft.names.of(net), all.get(0).span).define(all, pulls.get(net));
            draft.own(first, draft.owners.get(all.get(0).value));
        });
    }

    private final class Resolution {
        private final String net;
        private final Span span;
        private final String floating;

        Resolution(String net, Span span) {
            this.net = net;
            this.span = span;
            floating = draft.innerUnknown(net + "/floating", SpecialLogic.Cause.BUS, net, span);
        }

        void define(List<Driver> all, @Nullable Boolean pull) {
            String only = all.get(0).enable;
            if (all.size() == 1 && only != null && pull == null) {
                choose(only, all.get(0).value);
                return;
            }
            List<String> enables = new ArrayList<>();
            List<String> ones = new ArrayList<>();
            List<String> zeros = new ArrayList<>();
            List<Driver> known =
                    all.stream().filter(driver -> !driver.isBlackBox).toList();
            for (Driver driver : Iterables.concat(
                    known, all.stream().filter(Driver::isBlackBox).toList())) {
                String enable = driver.enable != null ? driver.enable : gate("on", GateType.VDD, List.of());
                String value = gate("value", GateType.MUX, List.of(enable, driver.value, floating));
                enables.add(enable);
                ones.add(gate("one", GateType.AND, List.of(enable, value)));
                zeros.add(gate("zero", GateType.AND, List.of(enable, gate("inverse", GateType.NOT, List.of(value)))));
            }
            List<Driver> steady =
                    known.stream().filter(driver -> driver.enable == null).toList();
            if (steady.size() > 1) {
                draft.warn(
                        steady.get(1).span,
                        "driven-twice",
                        Phrases.quote(net) + " has " + steady.size() + " drivers, and is unknown where they differ");
            }
            if (known.size() > 1 && steady.size() < known.size()) {
                int count = known.size();
                addContention(enables.subList(0, count), ones.subList(0, count), zeros.subList(0, count));
            }
            if (pull != null) {
                (pull ? ones : zeros).add(gate("pulled", GateType.NOR, enables));
            }
            String high = any("high", ones);
            choose(gate("driven", GateType.XOR, List.of(high, any("low", zeros))), high);
        }

        /** It takes two drivers, so that one that drives an unknown value is not suspected of fighting itself. */
        private void addContention(List<String> enables, List<String> ones, List<String> zeros) {
            List<String> seconds = new ArrayList<>();
            String earlier = enables.get(0);
            for (int driver = 1; driver < enables.size(); driver++) {
                earlier = driver == 1 ? earlier : any("earlier", List.of(earlier, enables.get(driver - 1)));
                seconds.add(gate("second", GateType.AND, List.of(earlier, enables.get(driver))));
            }
            String contention = gate(
                    "contention", GateType.AND, List.of(any("several", seconds), any("high", ones), any("low", zeros)));
            draft.buses.add(new SpecialLogic.TriStateNet(net, contention));
        }

        private void choose(String isDriven, String value) {
            draft.gate(
                    net,
                    GateType.MUX,
                    List.of(isDriven, value, floating),
                    new Cell(net, List.of("", "", ""), false),
                    span);
        }

        private String any(String role, List<String> signals) {
            return signals.size() == 1 ? signals.get(0) : gate(role, GateType.OR, signals);
        }

        private String gate(String role, GateType type, List<String> sources) {
            String signal = draft.names.fresh(net + "/" + role);
            draft.gate(signal, type, sources, new Cell(net, Collections.nCopies(sources.size(), ""), true), span);
            return signal;
        }
    }
}
