package faultline.server.editor.hover;

import faultline.grammar.text.Phrases;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Detected;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.Stream;

/** A test: its response, what it detects, and what no other test does. */
final class TestHover {
    private TestHover() {}

    static String of(HoverText page, GivenTest test, Budget budget) {
        Analysis analysis = page.analysis();
        Markup markup = page.markup();
        Cube response = Responses.visible(analysis.circuit(), List.of(test.vector()), Fault.NONE, budget)
                .get(0);
        String heading = "Test " + markup.bold(test.name()) + " = " + page.vector(test.vector()) + " → "
                + page.response(response);
        page.draft(heading);
        Detected detected = Detected.by(analysis.circuit(), analysis.faults(), List.of(test.vector()), budget);
        String detects = markup.bold("Detects") + (detected.isComplete() ? " " : " at least ")
                + detected.faults().size() + " of "
                + Phrases.count(analysis.faults().size(), "fault")
                + (detected.faults().isEmpty() ? "" : ": " + page.members(detected.faults(), page.design()::name));
        page.draft(heading, detects);
        return Markup.paragraphs(Stream.of(heading, detects, onlyIt(page, test, detected, budget)));
    }

    private static String onlyIt(HoverText page, GivenTest test, Detected detected, Budget budget) {
        List<Cube> others = page.analysis().vectorsOtherThan(test);
        Detected shared = Detected.by(page.analysis().circuit(), detected.faults(), others, budget);
        if (!detected.isComplete() || !shared.isComplete()) {
            return "What only it detects is undecided";
        }
        return page.markup().bold("Only it") + " detects " + page.faults(shared.missed());
    }
}
