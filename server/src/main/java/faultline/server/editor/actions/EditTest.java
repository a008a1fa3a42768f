package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.BestTests;
import faultline.server.editor.snapshot.Refusal;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import faultline.server.edits.Edit;
import faultline.server.jobs.claims.Bits;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The actions on one {@code test} line. */
public final class EditTest {
    private EditTest() {}

    /** The sound line of this name, or a {@link Refusal}. */
    public static Annotation.Test line(Analysis analysis, String name) {
        return analysis.testLine(name)
                .orElseThrow(() -> new Refusal("there is no test " + Phrases.quote(name) + " that is free of errors"));
    }

    /** Replaces the vector by the shortest cube that keeps the line's claims, and its {@link NeededDetections}. */
    public static Change shorten(Analysis analysis, String name, Budget budget) {
        Design design = analysis.design();
        Annotation.Test test = line(analysis, name);
        if (Occurrences.of(design.netlist(), new Symbol(Symbol.Kind.TEST, name)).size() > 1) {
            throw new Refusal("an 'observe' line names " + name + ", and an observed vector cannot hold X");
        }
        Cube before = design.vector(test.vector());
        NeededDetections duties = new NeededDetections(analysis, test, budget);
        Shortest shortest = analysis.bestTests()
                .cubes()
                .find(goalOf(design, test, duties, budget), before, Shortening.within(budget));
        Cube after = BestTests.cubeOf(shortest)
                .orElseThrow(() -> new Refusal("no vector was found that meets every claim of " + name));
        if (after.specifiedCount() >= before.specifiedCount()) {
            return Change.none(
                    shortest instanceof Shortest.Proven
                            ? "Proven: no shorter cube does what " + name + " must."
                            : "No shorter cube was found for " + name + ".");
        }
        if (!duties.areMetBy(after, budget)) {
            return Change.none(name + " is left as it is: as " + Bits.vector(design, after)
                    + " it was not shown to count among the distinct tests that a 'require' line needs.");
        }
        String spelled = test.vector() instanceof BitsSyntax.Named
                ? design.ports().namedVector(after.toString())
                : Bits.vector(design, after);
        return new Change(
                new Edit(test.vector().span(), spelled),
                "Shortened " + name + " from " + before.specifiedCount() + " to " + Shortening.describe(shortest, after)
                        + ".");
    }

    private static Goal goalOf(Design design, Annotation.Test line, NeededDetections duties, Budget budget) {
        GivenTest test = GivenTest.of(design, line);
        List<Fault> detects = Stream.concat(line.detects().stream().map(design::fault), duties.faults().stream())
                .distinct()
                .toList();
        List<Goal.Pair> pairs = new ArrayList<>();
        detects.forEach(fault -> pairs.add(new Goal.Pair(fault, Fault.NONE)));
        List<Fault> apart = line.distinguishes().stream().map(design::fault).toList();
        for (int i = 0; i < apart.size(); i++) {
            for (Fault earlier : apart.subList(0, i)) {
                pairs.add(new Goal.Pair(earlier, apart.get(i)));
            }
        }
        List<Constraint> values = Stream.ofNullable(test.response())
                .flatMap(response -> Arrays.stream(response.specified())
                        .filter(bit -> !design.circuit().isMasked(bit))
                        .mapToObj(bit -> new Constraint(design.circuit().outputNode(bit), response.get(bit) == 1)))
                .toList();
        if (budget.isInterrupted() || (pairs.isEmpty() && values.isEmpty())) {
            throw new Refusal(
                    budget.isInterrupted()
                            ? "time ran out"
                            : test.name() + " claims nothing, and detects nothing that other tests do not");
        }
        return new Goal(pairs, values);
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
