package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.jobs.ShortenJob;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.shortest.NearbyCube;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The quick fixes of one {@code test} line. They keep the form, named or bit by bit, that the user chose. */
record TestRepair(Design design, Annotation.Test line) {
    List<Fix> correctedResponse(Budget budget) {
        return responseFor(design.vector(line.vector()), budget).stream()
                .map(edit -> new Fix("Correct the response", edit))
                .toList();
    }

    /** A vector like the old one for which all the line's claims hold, if there is one. */
    List<Fix> regenerated(Budget budget) {
        Optional<Cube> found = new NearbyCube(design.circuit(), ShortenJob.pairs(design, line, List.of()))
                .find(design.vector(line.vector()), budget);
        if (found.isEmpty()) {
            return List.of();
        }
        String text = design.vectors().inFormOf(line.vector(), found.get());
        List<Edit> edits = new ArrayList<>(List.of(new Edit(line.vector().span(), text)));
        responseFor(found.get(), budget).ifPresent(edits::add);
        // What a part answered belongs to the vector that was really applied.
        for (Annotation.Observe observe : design.netlist().soundAnnotations(Annotation.Observe.class)) {
            if (observe.vector() instanceof VectorSyntax.TestName test
                    && test.name().text().equals(line.name().text())) {
                edits.add(new Edit(test.span(), line.vector().span().text()));
            }
        }
        return List.of(new Fix("Regenerate test " + line.name().text(), edits));
    }

    ClaimProblem.Remedies regeneratedOrWithout(FaultSyntax fault) {
        return budget -> Stream.concat(regenerated(budget).stream(), Stream.of(without(fault)))
                .toList();
    }

    private Fix without(FaultSyntax fault) {
        int from = (line.response() == null ? line.vector() : line.response())
                .span()
                .end();
        String clauses = ClaimLines.listWithout(" detects ", line.detects(), fault, 1)
                + ClaimLines.listWithout(" distinguishes ", line.distinguishes(), fault, 2);
        Span tail = line.span().source().span(from, line.span().end());
        return new Fix("Remove " + fault.span().text() + " from the test", new Edit(tail, clauses));
    }

    /** Changes only the bits that are compared. */
    private Optional<Edit> responseFor(Cube vector, Budget budget) {
        BitsSyntax written = line.response();
        if (written == null) {
            return Optional.empty();
        }
        Cube old = design.responses().read(written);
        Cube actual = Responses.of(design.circuit(), List.of(vector), Fault.NONE, budget)
                .get(0);
        Cube compared = Cube.of(old.width(), bit -> old.isSpecified(bit) ? actual.get(bit) : Cube.X);
        return Optional.of(new Edit(written.span(), design.responses().inFormOf(written, compared)));
    }
}
