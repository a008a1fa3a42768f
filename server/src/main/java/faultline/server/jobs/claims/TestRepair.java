package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.VectorSyntax;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.jobs.MendJob;
import faultline.server.jobs.ShortenJob;
import faultline.solver.circuit.Cube;
import faultline.solver.generation.shortest.NearbyCube;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The quick fixes of one {@code test} line. They keep the form, named or bit by bit, that the user chose. */
public record TestRepair(Design design, Annotation.Test line) {
    List<Fix> correctedResponse(Budget budget) {
        Cube vector = design.vector(line.vector());
        GivenTest mended = mended(vector, budget);
        String title = mended.vector().equals(vector)
                ? "Correct the response"
                : "Correct the response, and set the inputs that it now depends on";
        return budget.isInterrupted() ? List.of() : List.of(new Fix(title, edits(mended)));
    }

    /** A vector like the old one for which all the line's claims hold, if there is one. */
    List<Fix> regenerated(Budget budget) {
        return new NearbyCube(design.circuit(), ShortenJob.pairs(design, line, List.of()))
                        .find(design.vector(line.vector()), budget)
                        .map(found -> new Fix("Regenerate test " + line.name().text(), edits(mended(found, budget))))
                        .filter(fix -> !budget.isInterrupted())
                        .stream()
                        .toList();
    }

    ClaimProblem.Remedies regeneratedOrWithout(FaultSyntax fault) {
        return budget -> Stream.concat(
                        regenerated(budget).stream(),
                        Stream.of(new Fix(
                                "Remove " + fault.span().text() + " from the test",
                                ClaimLines.without(line, fault::equals))))
                .toList();
    }

    /** Writes whatever the test has that the line does not. */
    public List<Edit> edits(GivenTest test) {
        GivenTest old = GivenTest.of(design, line);
        List<Edit> edits = new ArrayList<>();
        if (line.response() != null
                && test.response() != null
                && !test.response().equals(old.response())) {
            edits.add(new Edit(line.response().span(), design.responses().inFormOf(line.response(), test.response())));
        }
        if (test.vector().equals(old.vector())) {
            return edits;
        }
        edits.add(new Edit(line.vector().span(), design.vectors().inFormOf(line.vector(), test.vector())));
        // What a part answered belongs to the vector that was really applied.
        for (Annotation.Observe observe : design.netlist().soundAnnotations(Annotation.Observe.class)) {
            if (observe.vector() instanceof VectorSyntax.TestName named
                    && named.name().text().equals(old.name())) {
                edits.add(new Edit(named.span(), line.vector().span().text()));
            }
        }
        return edits;
    }

    private GivenTest mended(Cube vector, Budget budget) {
        GivenTest old = GivenTest.of(design, line);
        return new MendJob(design)
                .run(List.of(new GivenTest(old.name(), vector, old.response(), old.span())), budget)
                .get(0);
    }
}
