package faultline.server.editor.markers;

import faultline.grammar.text.Problem;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Sites;
import faultline.server.jobs.Coverage;
import faultline.solver.generation.FaultStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Everything that is marked in a document. */
public final class Markers {
    /** Of each kind. An editor redraws all of them after each edit, and nobody reads more. */
    static final int MOST_NOTICES = 1_000;

    private Markers() {}

    /** What reading the text finds, errors first. It needs no solver. */
    public static List<Marker> structural(Snapshot snapshot) {
        return errorsFirst(snapshot.netlist().problems()).map(Marker::of).toList();
    }

    /** What the solver has found so far. */
    public static List<Marker> found(Analysis analysis, boolean withRedundancy) {
        List<Marker> notices = new ArrayList<>();
        List<Problem> failures = analysis.claims().latest().orElse(List.of()).stream()
                .flatMap(result -> result.problems().stream())
                .toList();
        errorsFirst(failures).map(Marker::of).forEach(notices::add);
        analysis.parts().latest().orElse(Map.of()).entrySet().stream()
                .flatMap(part -> SuspectMarkers.of(analysis.design(), part.getKey(), part.getValue()))
                .limit(MOST_NOTICES)
                .forEach(notices::add);
        if (withRedundancy) {
            analysis.coverage().latest().ifPresent(coverage -> notices.addAll(redundancy(analysis.design(), coverage)));
        }
        return notices;
    }

    private static Stream<Problem> errorsFirst(List<Problem> problems) {
        return Stream.concat(
                        problems.stream().filter(Problem::isError),
                        problems.stream().filter(problem -> !problem.isError()))
                .limit(MOST_NOTICES);
    }

    private static List<Marker> redundancy(Design design, Coverage coverage) {
        return coverage.faultsThatAre(FaultStatus.REDUNDANT)
                .limit(MOST_NOTICES)
                .map(fault -> new Marker(
                        Sites.spanOf(design, fault),
                        Marker.Level.HINT,
                        "redundant-fault",
                        design.name(fault) + " is redundant: no vector detects it"))
                .toList();
    }
}
