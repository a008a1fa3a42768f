package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.OwnLines;
import faultline.server.editor.symbols.Spans;
import faultline.server.jobs.Coverage;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Actions at the ends of lines, where they take no row: a test for each gate that lacks one, and a sign on the active test. */
public final class InlineActions {
    private static final int MOST_LINES = 1_000;

    private InlineActions() {}

    /** One without an action only informs. */
    public record Offer(int offset, String label, String tooltip, Optional<Action> action) {}

    /** {@code patience} is for the coverage, without which the gates have none. */
    public static List<Offer> in(Snapshot snapshot, Span range, Duration patience) {
        return snapshot.analysis()
                .filter(analysis -> !snapshot.kind().isVerilog())
                .map(analysis -> Stream.concat(
                                analysis.coverage().await(patience).stream()
                                        .flatMap(coverage -> onGates(analysis, coverage, range)),
                                onTests(analysis, snapshot.focus(), range))
                        .toList())
                .orElse(List.of());
    }

    /** While tests fail, what they would detect needs an update and not a new test. */
    private static Stream<Offer> onGates(Analysis analysis, Coverage coverage, Span range) {
        Netlist netlist = analysis.design().netlist();
        if (analysis.standing()
                .latest()
                .filter(standing -> standing.failing() > 0)
                .isPresent()) {
            return Stream.empty();
        }
        return Spans.overlapping(OwnLines.statements(netlist), Statement::span, range.start(), range.end()).stream()
                .limit(MOST_LINES)
                .filter(Definition.class::isInstance)
                .flatMap(gate -> {
                    List<String> missed = ActionMenu.missedAt(
                            analysis.design(),
                            coverage,
                            netlist.signal(gate.name().text()));
                    return missed.stream()
                            .limit(1)
                            .map(fault -> new Offer(
                                    gate.span().end(),
                                    "+ test " + fault,
                                    "No test detects " + Phrases.firstOf(missed, 6) + ".",
                                    Optional.of(
                                            Action.generateTest(List.of(fault)).titled("Generate test for " + fault))));
                });
    }

    private static Stream<Offer> onTests(Analysis analysis, Focus focus, Span range) {
        Optional<String> active = ActiveVector.test(analysis, focus).map(analysis::idOf);
        return Spans.overlapping(
                        OwnLines.among(
                                analysis.design().netlist(),
                                analysis.design().netlist().soundAnnotations(Annotation.Test.class)),
                        Annotation::span,
                        range.start(),
                        range.end())
                .stream()
                .limit(MOST_LINES)
                .filter(test -> active.equals(Optional.of(test.name().text())))
                .map(test -> new Offer(
                        test.span().end(),
                        "◂ active",
                        "The values beside the signals are those under this test.",
                        Optional.empty()));
    }
}
