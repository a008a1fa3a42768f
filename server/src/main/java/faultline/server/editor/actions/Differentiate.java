package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.DifferentiateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;

/** Inserts a test that tells two faults apart, or the claim that none does. */
public final class Differentiate {
    private Differentiate() {}

    public static Change of(Analysis analysis, List<String> faults, Budget budget) {
        Design design = analysis.design();
        List<Fault> pair = faults.stream().map(design::fault).distinct().toList();
        if (pair.size() != 2) {
            throw new InputException("differentiating takes two different faults");
        }
        String both = String.join(", ", design.names(pair));
        String subject = String.join(" and ", design.names(pair));
        NewLines lines = new NewLines(design);
        DifferentiateJob job = new DifferentiateJob(design, pair.get(0), pair.get(1), Engine.SAT);
        Shortest found = job.find(budget);
        if (found instanceof Shortest.BestFound full) {
            Shortest shortest = job.shorten(full.cube(), Aim.MINIMUM, 1, Shortening.within(budget));
            Cube cube = BestTests.cubeOf(shortest).orElse(full.cube());
            Optional<Annotation.Test> same = lines.lineWith(cube)
                    .filter(line -> line.distinguishes().stream()
                            .map(design::fault)
                            .toList()
                            .containsAll(pair));
            if (same.isPresent()) {
                return Change.none("Test " + same.get().name().text() + " already tells " + subject + " apart.");
            }
            String name = lines.addTest(cube, " distinguishes " + both);
            return new Change(
                    lines.atEnd(),
                    "The new test " + name + " tells " + subject + " apart with "
                            + Shortening.describe(design, shortest, cube) + ".");
        }
        if (found.verdict() instanceof Verdict.Undecided) {
            return Change.none("Time ran out before " + subject + " were told apart or proven equivalent.");
        }
        lines.add("equivalent " + both);
        String message = "The faults " + subject + " are equivalent: no allowed vector tells them apart.";
        return isClaimed(design, pair) ? Change.none(message) : new Change(lines.atEnd(), message);
    }

    private static boolean isClaimed(Design design, List<Fault> pair) {
        return design.netlist().soundAnnotations(Annotation.Equivalent.class).stream()
                .anyMatch(line ->
                        line.faults().stream().map(design::fault).toList().containsAll(pair));
    }
}
