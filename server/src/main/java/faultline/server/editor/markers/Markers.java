package faultline.server.editor.markers;

import faultline.grammar.text.Problem;
import faultline.grammar.text.Severity;
import faultline.server.design.Design;
import faultline.server.design.scan.ScanRules;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Sites;
import faultline.server.jobs.Coverage;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Everything that is marked in a document. */
public final class Markers {
    /** Of each kind. An editor redraws all of them after each edit, and nobody reads more. */
    static final int MOST_MARKERS = 1_000;

    /** For each part. With more, the next test helps and the marks do not. */
    private static final int MOST_SUSPECTS = 200;

    private Markers() {}

    /** What reading the text finds, errors first. It needs no solver. */
    public static List<Problem> structural(Snapshot snapshot) {
        return snapshot.kind() == DocumentKind.OTHER_VERILOG
                ? List.of()
                : errorsFirst(ScanRules.checked(snapshot.netlist())).toList();
    }

    /** What the solver has found so far. */
    public static List<Problem> found(Analysis analysis, boolean withRedundancy) {
        List<Problem> markers = new ArrayList<>();
        List<Problem> failures = analysis.claims().latest().orElse(List.of()).stream()
                .flatMap(result -> result.problems().stream())
                .toList();
        errorsFirst(failures).forEach(markers::add);
        analysis.parts().latest().orElse(Map.of()).entrySet().stream()
                .flatMap(part -> suspects(analysis.design(), part.getKey(), part.getValue()))
                .limit(MOST_MARKERS)
                .forEach(markers::add);
        if (withRedundancy) {
            analysis.coverage().latest().ifPresent(coverage -> markers.addAll(redundancy(analysis.design(), coverage)));
        }
        return markers;
    }

    private static Stream<Problem> errorsFirst(List<Problem> problems) {
        return problems.stream().sorted(Comparator.comparing(Problem::severity)).limit(MOST_MARKERS);
    }

    private static List<Problem> redundancy(Design design, Coverage coverage) {
        return coverage.faultsThatAre(FaultStatus.REDUNDANT)
                .limit(MOST_MARKERS)
                .map(fault -> new Problem(
                        Sites.spanOf(design, fault),
                        Severity.HINT,
                        "redundant-fault",
                        design.name(fault) + " is redundant: no vector detects it"))
                .toList();
    }

    /** The faults that explain a part, on their gates and pins. */
    private static Stream<Problem> suspects(Design design, String part, Findings findings) {
        Map<Fault, Fault> explanations = new LinkedHashMap<>();
        findings.sets().forEach(set -> set.singles().forEach(member -> explanations.putIfAbsent(member, set)));
        return explanations.entrySet().stream()
                .limit(MOST_SUSPECTS)
                .flatMap(suspect -> Sites.endsOf(design, suspect.getKey()).stream()
                        .map(place -> new Problem(
                                place,
                                Severity.INFORMATION,
                                "suspect",
                                design.name(suspect.getKey()) + " is a suspect of " + part
                                        + (suspect.getValue().isSingle()
                                                ? ""
                                                : ", as in " + design.name(suspect.getValue())))));
    }
}
