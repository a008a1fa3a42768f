package faultline.server.analysis.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.analysis.claims.Bits;
import faultline.server.analysis.design.Design;
import faultline.server.analysis.editor.Analysis;
import faultline.server.analysis.editor.Refusal;
import faultline.server.analysis.edits.Edit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Objects;

/** The actions on one {@code test} line. */
public final class EditTest {
    private EditTest() {}

    /** The sound line of this name, or a {@link Refusal}. */
    public static Annotation.Test line(Analysis analysis, String name) {
        return analysis.testLine(name)
                .orElseThrow(() -> new Refusal("there is no test " + Phrases.quote(name) + " that is free of errors"));
    }

    /** Writes the good circuit's response, in the form that the vector has. */
    public static Change addResponse(Analysis analysis, String name, Budget budget) {
        Design design = analysis.design();
        Annotation.Test test = line(analysis, name);
        Cube response = Responses.visible(design.circuit(), List.of(design.vector(test.vector())), Fault.NONE, budget)
                .get(0);
        if (response.specifiedCount() == 0) {
            return Change.none("No output is known to have one value under every filling of " + name + ".");
        }
        String spelled = test.vector() instanceof BitsSyntax.Named
                ? design.ports().namedResponse(response.toString())
                : Bits.response(design, response);
        Span vector = test.vector().span();
        int end = Objects.requireNonNullElse(test.response(), test.vector())
                .span()
                .end();
        return new Change(new Edit(vector.source().span(vector.end(), end), " -> " + spelled), "");
    }
}
