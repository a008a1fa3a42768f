package faultline.server.schematic;

import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.server.design.SignalValues;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is shown on top of the circuit.
 *
 * @param vector the good circuit under a vector, if there is one
 * @param faults none, one, or two to compare
 */
public record Overlay(
        @Nullable Applied vector,
        List<Injected> faults,
        @Nullable Suspects suspects) {
    public static final Overlay NONE = new Overlay(null, List.of(), null);

    /** A vector as the caption names it, and the values that it gives. */
    public record Applied(String description, SignalValues values) {}

    /** A single or multiple fault, and the values under the vector when it is present. */
    public record Injected(List<Defect> sites, SignalValues values) {}

    /**
     * The faults of a part's smallest explanations.
     *
     * @param followed those explanations whose effect is shown
     * @param complete whether it is proven that there are no others
     */
    public record Suspects(String part, List<Defect> sites, List<Injected> followed, boolean complete) {}

    /** Only marks where the faults are, for want of a vector that shows them. */
    public static Overlay ofSites(List<List<Defect>> faults) {
        return new Overlay(
                null,
                faults.stream()
                        .map(sites -> new Injected(sites, new SignalValues("", "", List.of())))
                        .toList(),
                null);
    }

    public Overlay with(Suspects marked) {
        return new Overlay(vector, faults, marked);
    }

    public boolean hasMarks() {
        return !markedSites().isEmpty();
    }

    /** The faults, or else the suspects, whose effects are drawn. */
    List<Injected> followed() {
        return faults.isEmpty() && suspects != null ? suspects.followed() : faults;
    }

    /** Whether the fault changes what arrives at the site. */
    boolean changes(Injected fault, Site site) {
        return vector != null && fault.values().at(site) != vector.values().at(site);
    }

    Reading reading(Site site) {
        if (vector == null) {
            return Reading.UNKNOWN;
        }
        if (faults.isEmpty() && followed().stream().anyMatch(suspect -> changes(suspect, site))) {
            return Reading.suspected(vector.values().text(site));
        }
        return Reading.of(
                vector.values().text(site),
                faults.stream().map(fault -> fault.values().at(site)).toList());
    }

    /** The sites of the faults, then those of the suspects. */
    List<Site> markedSites() {
        Stream<Defect> suspected = suspects == null ? Stream.of() : suspects.sites().stream();
        return Stream.concat(faults.stream().flatMap(fault -> fault.sites().stream()), suspected)
                .map(Defect::site)
                .distinct()
                .toList();
    }

    /** What is written at each marked site. */
    Map<Site, Mark> marks() {
        Map<Site, Mark> marks = new HashMap<>();
        for (int index = 0; index < faults.size(); index++) {
            String owner = faults.size() == 1 ? "" : letter(index) + ": ";
            for (Defect stuck : faults.get(index).sites()) {
                marks.merge(stuck.site(), new Mark(owner + label(stuck), true), Mark::and);
            }
        }
        if (suspects != null) {
            for (Defect stuck : new LinkedHashSet<>(suspects.sites())) {
                marks.merge(stuck.site(), new Mark(label(stuck) + "?", false), Mark::and);
            }
        }
        return marks;
    }

    /** What one of two compared faults is called. */
    static String letter(int index) {
        return index == 0 ? "A" : "B";
    }

    private static String label(Defect defect) {
        if (defect instanceof StuckSite line) {
            return line.isSlow() ? (line.value() ? "stf" : "str") : line.value() ? "s-a-1" : "s-a-0";
        }
        return ((Bridge) defect).kind().toString();
    }
}
