package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Detected;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Detections;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the rest of a file needs of one test: the detections that {@code require} lines count on. A test that names no
 * fault is there for coverage, so it also owes the faults that only it detects.
 */
final class NeededDetections {
    private final Design design;
    private final List<Cube> others;
    private final Cube vector;
    private final List<Fault> faults;
    private final int least;

    NeededDetections(Analysis analysis, Annotation.Test line, Budget budget) {
        design = analysis.design();
        GivenTest test = GivenTest.of(design, line);
        others = analysis.vectorsOtherThan(test);
        vector = test.vector();
        boolean keepsCoverage = line.faults().isEmpty()
                || !design.netlist()
                        .soundAnnotations(Annotation.RequireCoverage.class)
                        .isEmpty();
        least = keepsCoverage ? 1 : 0;
        List<Fault> all = design.withRequiredFaults(analysis.faults());
        int[] wanted = design.requiredDetections(all, least);
        List<Fault> counted = IntStream.range(0, all.size())
                .filter(i -> wanted[i] > 0)
                .mapToObj(all::get)
                .toList();
        List<Fault> own =
                Detected.by(design.circuit(), counted, List.of(vector), budget).faults();
        int[] required = design.requiredDetections(own, least);
        Detections without = count(own, others, required, budget);
        faults = IntStream.range(0, own.size())
                .filter(i -> without.count(i) < required[i])
                .mapToObj(own::get)
                .toList();
    }

    /** The faults that the test detects, and the other tests not often enough. */
    List<Fault> faults() {
        return faults;
    }

    /** A cube that detects them all may still overlap another test, and then the two count as one. */
    boolean areMetBy(Cube replacement, Budget budget) {
        int[] required = design.requiredDetections(faults, least);
        Detections before = count(faults, othersAnd(vector), required, budget);
        Detections after = count(faults, othersAnd(replacement), required, budget);
        return Arrays.stream(required).allMatch(times -> times == 1)
                || (before.isComplete()
                        && IntStream.range(0, required.length)
                                .allMatch(i -> after.count(i) >= Math.min(required[i], before.count(i))));
    }

    private List<Cube> othersAnd(Cube test) {
        return Stream.concat(others.stream(), Stream.of(test)).toList();
    }

    private Detections count(List<Fault> counted, List<Cube> tests, int[] required, Budget budget) {
        return new Detections(
                new FaultSimulation(design.circuit(), counted, budget.threads()),
                tests,
                Arrays.stream(required).max().orElse(1),
                budget);
    }
}
