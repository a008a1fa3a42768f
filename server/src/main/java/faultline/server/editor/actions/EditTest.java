package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.design.BitLayout;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import faultline.server.edits.Edit;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.ShortenJob;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.work.Budget;
import java.util.Objects;

/** The actions on one {@code test} line. */
public final class EditTest {
    private EditTest() {}

    /** The sound line of this name, or an {@link InputException}. */
    public static Annotation.Test line(Analysis analysis, String name) {
        return analysis.design()
                .testLine(name)
                .orElseThrow(() ->
                        new InputException("there is no test " + Phrases.quote(name) + " that is free of errors"));
    }

    /** Replaces the vector by the shortest cube that keeps the line's claims, and what the file needs of it. */
    public static Change shorten(Analysis analysis, String name, Budget budget) {
        Design design = analysis.design();
        Annotation.Test test = line(analysis, name);
        if (Occurrences.of(design.netlist(), new Symbol(Symbol.Kind.TEST, name)).size() > 1) {
            throw new InputException("an 'observe' line names " + name + ", and an observed vector cannot hold X");
        }
        int before = design.vectors().specifiedCount(design.vector(test.vector()));
        ShortenJob job = new ShortenJob(design, test, analysis.vectorsOtherThan(GivenTest.of(design, test)), budget);
        if (budget.isInterrupted()) {
            throw new InputException("time ran out");
        }
        Shortest shortest = job.run(Shortening.within(budget))
                .orElseThrow(() ->
                        new InputException(name + " claims nothing, and detects nothing that other tests do not"));
        Cube after = BestTests.cubeOf(shortest)
                .orElseThrow(() -> new InputException("no vector was found that meets every claim of " + name));
        if (design.vectors().specifiedCount(after) >= before) {
            return Change.none(
                    shortest instanceof Shortest.Proven
                            ? "Proven: no shorter cube does what " + name + " must."
                            : "No shorter cube was found for " + name + ".");
        }
        if (!job.keepsRepeats(after, budget)) {
            return Change.none(
                    "Test " + name + " is left as it is: as " + design.vectors().brief(after)
                            + " it was not shown to count among the distinct tests that a 'require' line needs.");
        }
        String spelled = spell(design.vectors(), test, after);
        return new Change(
                new Edit(test.vector().span(), spelled),
                "Shortened " + name + " from " + before + " to " + Shortening.describe(design, shortest, after) + ".");
    }

    /** Writes the good circuit's response, in the form that the vector has. */
    public static Change addResponse(Analysis analysis, String name, Budget budget) {
        Design design = analysis.design();
        Annotation.Test test = line(analysis, name);
        Cube response = new SimulateJob(design).response(design.vector(test.vector()), budget);
        if (response.specifiedCount() == 0) {
            return Change.none("No output is known to have one value under every filling of " + name + ".");
        }
        String spelled = spell(design.responses(), test, response);
        Span vector = test.vector().span();
        int end = Objects.requireNonNullElse(test.response(), test.vector())
                .span()
                .end();
        return new Change(new Edit(vector.source().span(vector.end(), end), " -> " + spelled), "");
    }

    private static String spell(BitLayout layout, Annotation.Test test, Cube bits) {
        return test.vector() instanceof BitsSyntax.Named ? layout.named(layout.text(bits)) : layout.brief(bits);
    }
}
