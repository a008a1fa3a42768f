package faultline.server.schematic;

import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import java.util.BitSet;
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

    /** A vector as the caption names it, and the signals that it sets to 1. */
    public record Applied(String description, BitSet ones) {}

    /** A single or multiple fault, and the signals that are 1 under the vector when it is present. */
    public record Injected(List<StuckSite> sites, BitSet ones) {}

    /**
     * The faults of a part's smallest explanations.
     *
     * @param followed those explanations whose effect is shown
     * @param complete whether it is proven that there are no others
     */
    public record Suspects(String part, List<StuckSite> sites, List<Injected> followed, boolean complete) {}

    /** Only marks where the faults are, for want of a vector that shows them. */
    public static Overlay ofSites(List<List<StuckSite>> faults) {
        return new Overlay(
                null,
                faults.stream().map(sites -> new Injected(sites, new BitSet())).toList(),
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
        return vector != null && faultyValue(fault, site) != vector.ones().get(site.signal());
    }

    Reading reading(Site site) {
        if (vector == null) {
            return Reading.UNKNOWN;
        }
        if (faults.isEmpty() && followed().stream().anyMatch(suspect -> changes(suspect, site))) {
            return Reading.suspected(vector.ones().get(site.signal()));
        }
        return Reading.of(
                vector.ones().get(site.signal()),
                faults.stream().map(fault -> faultyValue(fault, site)).toList());
    }

    /** The sites of the faults, then those of the suspects. */
    List<Site> markedSites() {
        Stream<StuckSite> suspected = suspects == null ? Stream.of() : suspects.sites().stream();
        return Stream.concat(faults.stream().flatMap(fault -> fault.sites().stream()), suspected)
                .map(StuckSite::site)
                .distinct()
                .toList();
    }

    /** What is written at each marked site. */
    Map<Site, Mark> marks() {
        Map<Site, Mark> marks = new HashMap<>();
        for (int index = 0; index < faults.size(); index++) {
            String owner = faults.size() == 1 ? "" : letter(index) + ": ";
            for (StuckSite stuck : faults.get(index).sites()) {
                marks.merge(stuck.site(), new Mark(owner + stuckAt(stuck), true), Mark::and);
            }
        }
        if (suspects != null) {
            for (StuckSite stuck : new LinkedHashSet<>(suspects.sites())) {
                marks.merge(stuck.site(), new Mark(stuckAt(stuck) + "?", false), Mark::and);
            }
        }
        return marks;
    }

    /** What one of two compared faults is called. */
    static String letter(int index) {
        return index == 0 ? "A" : "B";
    }

    private static String stuckAt(StuckSite stuck) {
        return stuck.value() ? "s-a-1" : "s-a-0";
    }

    private static boolean faultyValue(Injected fault, Site site) {
        for (StuckSite stuck : fault.sites()) {
            if (stuck.site().equals(site)) {
                return stuck.value();
            }
        }
        return fault.ones().get(site.signal());
    }
}
