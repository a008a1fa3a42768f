package faultline.server.editor.hover;

import faultline.grammar.text.Phrases;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.jobs.Detected;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.Stream;

/** A test: its response, what it detects, and what no other test does. */
final class TestHover {
    private TestHover() {}

    static String of(HoverText page, GivenTest test, Budget budget) {
        Analysis analysis = page.analysis();
        Markup markup = page.markup();
        Cube response = new SimulateJob(page.design()).response(test.vector(), budget);
        String heading = "Test " + markup.bold(test.name()) + " = " + page.vector(test.vector()) + " → "
                + page.response(response);
        page.draft(heading);
        Detected detected = Detected.by(analysis.design(), analysis.faults(), List.of(test.vector()), budget);
        String detects = markup.bold("Detects") + (detected.isComplete() ? " " : " at least ")
                + detected.faults().size() + " of "
                + Phrases.count(analysis.faults().size(), "fault")
                + (detected.faults().isEmpty()
                        ? ""
                        : ": " + page.members(page.design().names(detected.faults())));
        page.draft(heading, detects);
        return Markup.paragraphs(Stream.of(heading, detects, onlyIt(page, test, detected, budget)));
    }

    private static String onlyIt(HoverText page, GivenTest test, Detected detected, Budget budget) {
        List<Cube> others = page.analysis().vectorsOtherThan(test);
        Detected shared = Detected.by(page.analysis().design(), detected.faults(), others, budget);
        if (!detected.isComplete() || !shared.isComplete()) {
            return "What only it detects is undecided";
        }
        return page.markup().bold("Only it") + " detects " + page.faults(shared.missed());
    }
}
