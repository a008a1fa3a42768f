package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.snapshot.TestStanding;
import faultline.server.editor.symbols.OwnLines;
import faultline.server.jobs.Coverage;
import faultline.solver.generation.FaultStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** The lenses above the file and its parts. Each takes a row, so gates and tests have {@link InlineActions} instead. */
public final class Lenses {
    /** For so many parts. The same actions stay in the menu at the cursor. */
    static final int MOST_LENSES = 500;

    private Lenses() {}

    /** A lens without an action only informs. */
    public record Lens(Span span, String title, Optional<Action> action) {
        Lens(Span span, Action action) {
            this(span, action.title(), Optional.of(action));
        }
    }

    public static List<Lens> of(Snapshot snapshot, Duration patience) {
        if (snapshot.kind() == DocumentKind.OTHER_VERILOG) {
            return List.of();
        }
        Optional<Coverage> coverage =
                snapshot.analysis().flatMap(analysis -> analysis.coverage().await(patience));
        List<Lens> lenses = new ArrayList<>(List.of(summary(snapshot, coverage)));
        int failing = snapshot.analysis()
                .flatMap(analysis -> analysis.standing().latest())
                .map(TestStanding::failing)
                .orElse(0);
        if (failing > 0
                || (snapshot.netlist().hasCircuit()
                        && !snapshot.netlist().brokenLines("ports").isEmpty())) {
            lenses.add(
                    0,
                    new Lens(
                            snapshot.source().span(0, 0),
                            Action.updateTests(
                                    (failing > 0 ? "Tests fail: " : "The ports have changed: ") + Action.UPDATE)));
        }
        lenses.addAll(
                snapshot.kind().isVerilog()
                        ? ModuleActions.lenses(snapshot, coverage.isPresent() ? patience : Duration.ZERO)
                        : onParts(snapshot.netlist()));
        return lenses;
    }

    private static Lens summary(Snapshot snapshot, Optional<Coverage> known) {
        Span top = snapshot.source().span(0, 0);
        if (known.isEmpty()) {
            String why = snapshot.analysis().isEmpty()
                    ? "Fault coverage waits for the errors to be fixed"
                    : "Counting faults…";
            return new Lens(top, why, Optional.empty());
        }
        Coverage coverage = known.get();
        StringJoiner title = new StringJoiner(" · ").add(Phrases.count(coverage.total(), "fault"));
        for (FaultStatus status : FaultStatus.values()) {
            boolean always = status == FaultStatus.DETECTED || status == FaultStatus.REDUNDANT;
            if (always || (status != FaultStatus.UNDETECTED && coverage.count(status) > 0)) {
                title.add(coverage.count(status) + " " + status.word());
            }
        }
        boolean testsFail = snapshot.requireAnalysis()
                .standing()
                .latest()
                .filter(standing -> standing.failing() > 0)
                .isPresent();
        if (coverage.missed() == 0 || testsFail) {
            return new Lens(top, title.toString(), Optional.empty());
        }
        title.add("Generate tests for " + (coverage.missed() == coverage.total() ? "all " : "the other ")
                + coverage.missed());
        return new Lens(top, Action.generateTests(title.toString(), SetKind.COMPLETE));
    }

    /** Above each part's first observation. */
    private static List<Lens> onParts(Netlist netlist) {
        Set<String> seen = new HashSet<>();
        return OwnLines.among(netlist, netlist.annotations(Annotation.Observation.class)).stream()
                .filter(line -> seen.add(line.part().text()))
                .limit(MOST_LENSES)
                .flatMap(line ->
                        ActionMenu.onPart(line.part().text()).stream().map(action -> new Lens(line.span(), action)))
                .toList();
    }
}
