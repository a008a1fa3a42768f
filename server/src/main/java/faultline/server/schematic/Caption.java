package faultline.server.schematic;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Phrases;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says in words what a picture shows, how to read it, and what it leaves out. */
record Caption(Netlist netlist, Overlay overlay) {
    private static final int NAMES_SHOWN = 6;

    String title(View view) {
        return switch (view.scope()) {
            case CIRCUIT -> "Whole circuit";
            case MARKS ->
                overlay.faults().isEmpty()
                        ? "Suspects, and their paths to the outputs"
                        : "Path of "
                                + overlay.faults().stream()
                                        .map(fault -> netlist.faultNames().spell(fault.sites()))
                                        .collect(Collectors.joining(" and "));
            case FAN_IN -> "Fan-in cone of " + netlist.name(view.signal().orElseThrow());
            case FAN_OUT -> "Fan-out cone of " + netlist.name(view.signal().orElseThrow());
        };
    }

    List<String> notes(Excerpt excerpt) {
        List<String> notes = new ArrayList<>();
        if (excerpt.gateCount() < excerpt.wantedGateCount()) {
            notes.add("Cut off at " + excerpt.gateCount() + " of " + excerpt.wantedGateCount()
                    + " gates. A boxed plus stands for the rest.");
        }
        if (!netlist.hasCircuit()) {
            notes.add("Values wait for the netlist's errors to be fixed.");
        }
        Overlay.Applied vector = overlay.vector();
        if (vector != null) {
            String legend = List.of("", ", as good/faulty", ", as good/A/B")
                    .get(overlay.faults().size());
            notes.add("Values under " + vector.description() + legend + ".");
        }
        if (overlay.faults().size() == 1) {
            notes.add("Fault " + verdict(overlay.faults().get(0)) + ".");
        } else if (overlay.faults().size() == 2) {
            notes.add("A (thick line): " + verdict(overlay.faults().get(0)) + ".");
            notes.add("B (dashed; dotted where both show): "
                    + verdict(overlay.faults().get(1)) + ".");
            if (vector != null) {
                notes.add(comparison(overlay.faults().get(0), overlay.faults().get(1)));
            }
        }
        Overlay.Suspects suspects = overlay.suspects();
        if (suspects != null) {
            List<String> names = suspects.sites().stream()
                    .map(netlist.faultNames()::spell)
                    .distinct()
                    .toList();
            String found = names.isEmpty() ? "none" : Phrases.firstOf(names, NAMES_SHOWN);
            notes.add("Suspects of " + suspects.part() + " (diamonds): " + found
                    + (suspects.complete() ? "." : "; the search was cut short."));
            List<String> failing = responseBits(
                    site -> suspects.followed().stream().anyMatch(suspect -> overlay.changes(suspect, site)));
            if (overlay.faults().isEmpty() && !failing.isEmpty()) {
                notes.add("Thick wires lead from them to " + Phrases.firstOf(failing, NAMES_SHOWN)
                        + ", where the part fails.");
            }
        }
        return notes;
    }

    private String verdict(Overlay.Injected fault) {
        String name = netlist.faultNames().spell(fault.sites());
        if (overlay.vector() == null) {
            return name + " is at the cross; no test for it was found";
        }
        List<String> failing = responseBits(site -> overlay.changes(fault, site));
        if (!failing.isEmpty()) {
            return name + " is detected at " + Phrases.firstOf(failing, NAMES_SHOWN);
        }
        if (!responseBits(site -> overlay.changes(fault, site), bit -> true).isEmpty()) {
            return name + " reaches only masked outputs";
        }
        boolean activated = fault.sites().stream().anyMatch(stuck -> overlay.changes(fault, stuck.site()));
        return name
                + (activated
                        ? " is not detected: its effect is blocked"
                        : " is not detected: the wire has that value anyway");
    }

    private String comparison(Overlay.Injected first, Overlay.Injected second) {
        List<String> differing = responseBits(site -> overlay.changes(first, site) != overlay.changes(second, site));
        return differing.isEmpty()
                ? "This vector does not tell them apart."
                : "They differ at " + Phrases.firstOf(differing, NAMES_SHOWN) + ".";
    }

    /** The names of those bits of the response that the tester sees and that pass the test. */
    private List<String> responseBits(Predicate<Site> test) {
        BitSet masked = netlist.maskedBits();
        return responseBits(test, bit -> !masked.get(bit));
    }

    private List<String> responseBits(Predicate<Site> test, IntPredicate seen) {
        Ports ports = netlist.ports();
        return IntStream.range(0, ports.responseWidth())
                .filter(bit -> seen.test(bit) && test.test(netlist.siteFeeding(ports.responseLoad(bit))))
                .mapToObj(ports::responseName)
                .distinct()
                .toList();
    }
}
