package faultline.server.editor.views;

import faultline.grammar.netlist.Site;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.symbols.Sites;
import faultline.server.jobs.Coverage;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Fault coverage at each place of the text. Every fault of a site is listed, with the status of its class; the totals
 * count classes.
 */
public record SiteCoverage(int detected, int testable, List<Place> sites) {
    /** In a larger netlist only the totals are given: the list would be more than an editor can take in. */
    static final int MOST_SIGNALS = 50_000;

    public record Place(Span range, List<Entry> faults) {}

    public record Entry(String name, String status) {}

    public static SiteCoverage of(Analysis analysis, Budget budget) {
        Coverage coverage = analysis.coverage().awaitEnd(budget);
        int detected = coverage.count(FaultStatus.DETECTED);
        boolean listed = analysis.design().netlist().signalCount() <= MOST_SIGNALS;
        return new SiteCoverage(
                detected, detected + coverage.missed(), listed ? places(analysis.design(), coverage) : List.of());
    }

    private static List<Place> places(Design design, Coverage coverage) {
        Map<Site, List<Entry>> bySite = design.allFaults().stream()
                .collect(Collectors.groupingBy(
                        fault -> design.site(fault).site(),
                        Collectors.mapping(
                                fault -> new Entry(
                                        design.name(fault),
                                        coverage.status(fault).word()),
                                Collectors.toList())));
        return bySite.entrySet().stream()
                .map(site ->
                        new Place(Sites.word(design.netlist(), site.getKey()).span(), site.getValue()))
                .sorted(Comparator.comparingInt(place -> place.range().start()))
                .toList();
    }
}
