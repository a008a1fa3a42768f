package faultline.server.editor.markers;

import faultline.server.design.Design;
import faultline.server.editor.symbols.Sites;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Marks the faults that explain a part on their gates and pins. */
final class SuspectMarkers {
    /** For each part. With more, the next test helps and the marks do not. */
    private static final int MOST_MARKED = 200;

    private SuspectMarkers() {}

    static Stream<Marker> of(Design design, String part, Findings findings) {
        Map<Fault, Fault> explanationOfMember = new LinkedHashMap<>();
        findings.sets().forEach(set -> set.singles().forEach(member -> explanationOfMember.putIfAbsent(member, set)));
        return explanationOfMember.entrySet().stream().limit(MOST_MARKED).map(entry -> {
            Fault suspect = entry.getKey();
            Fault explanation = entry.getValue();
            return new Marker(
                    Sites.spanOf(design, suspect),
                    Marker.Level.INFORMATION,
                    "suspect",
                    design.name(suspect) + " is a suspect of " + part
                            + (explanation.isSingle() ? "" : ", as in " + design.name(explanation)));
        });
    }
}
