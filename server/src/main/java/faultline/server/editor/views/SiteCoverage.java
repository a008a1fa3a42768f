package faultline.server.editor.views;

import faultline.grammar.netlist.Site;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.symbols.Sites;
import faultline.server.jobs.Coverage;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
                detected,
                detected + coverage.missed(),
                listed ? places(analysis.design(), coverage::status) : List.of());
    }

    /** The same for the last waveform that a {@code require coverage} line names. */
    public static SiteCoverage ofWaveform(Analysis analysis, Budget budget) {
        analysis.claims().awaitEnd(budget);
        Design design = analysis.design().forStuckAt();
        SequenceGrade grade = analysis.waveform()
                .latest()
                .orElseThrow(() -> new InputException("no waveform is graded; run Grade a Waveform first"));
        Map<String, FaultStatus> statuses =
                grade.rows().stream().collect(Collectors.toMap(SequenceGrade.Row::fault, SequenceGrade.Row::status));
        return new SiteCoverage(
                grade.count(FaultStatus.DETECTED),
                grade.testable(),
                design.netlist().signalCount() <= MOST_SIGNALS
                        ? places(
                                design,
                                fault -> statuses.getOrDefault(
                                        design.name(design.representative(fault)), FaultStatus.UNTESTABLE))
                        : List.of());
    }

    private static List<Place> places(Design design, Function<Fault, FaultStatus> status) {
        Map<Site, List<Entry>> bySite = design.allFaults().stream()
                .collect(Collectors.groupingBy(
                        fault -> design.site(fault).site(),
                        Collectors.mapping(
                                fault -> new Entry(
                                        design.name(fault), status.apply(fault).word()),
                                Collectors.toList())));
        return bySite.entrySet().stream()
                .flatMap(site -> Sites.endsOf(design.netlist(), site.getKey()).stream()
                        .distinct()
                        .map(end -> new Place(end, site.getValue())))
                .sorted(Comparator.comparingInt(place -> place.range().start()))
                .toList();
    }
}
