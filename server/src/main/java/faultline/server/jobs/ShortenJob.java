package faultline.server.jobs;

import faultline.grammar.annotation.Annotation;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.generation.shortest.ShortestCubes;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the shortest cube that can replace the vector of a {@code test} line. It keeps the line's claims, and the detections
 * that {@code require} lines count on. A test that names no fault is there for coverage, so it also keeps the faults that only
 * it detects.
 */
public final class ShortenJob {
    private final Design design;
    private final Annotation.Test line;
    private final GivenTest test;
    private final List<Cube> others;
    /** The faults that the test detects, and the other tests not often enough. */
    private final RequiredDetections owed;

    public ShortenJob(Design design, Annotation.Test line, List<Cube> others, Budget budget) {
        this.design = design;
        this.line = line;
        this.others = others;
        test = GivenTest.of(design, line);
        boolean keepsCoverage = line.faults().isEmpty()
                || !design.netlist()
                        .soundAnnotations(Annotation.RequireCoverage.class)
                        .isEmpty();
        RequiredDetections all = RequiredDetections.of(
                design, RequiredDetections.withMultipleFaults(design, design.faults()), keepsCoverage ? 1 : 0);
        RequiredDetections counted = all.only(fault -> all.times().get(fault) > 0);
        Detections alone = counted.count(List.of(test.vector()), budget);
        RequiredDetections own = counted.only(fault -> alone.first(fault) >= 0);
        owed = own.unmetBy(own.count(others, budget));
    }

    /** The parts that a line claims to tell apart, with more faults for it to detect. */
    public static List<Goal.Pair> pairs(Design design, Annotation.Test line, List<Fault> more) {
        List<Goal.Pair> pairs = new ArrayList<>();
        Stream.concat(line.detects().stream().map(design::fault), more.stream())
                .distinct()
                .forEach(fault -> pairs.add(new Goal.Pair(fault, Fault.NONE)));
        List<Fault> apart = line.distinguishes().stream().map(design::fault).toList();
        for (int i = 0; i < apart.size(); i++) {
            for (Fault earlier : apart.subList(0, i)) {
                pairs.add(new Goal.Pair(earlier, apart.get(i)));
            }
        }
        return pairs;
    }

    /** Empty if the test has nothing to keep. */
    public Optional<Shortest> run(Budget budget) {
        List<Goal.Pair> pairs = pairs(design, line, owed.faults());
        List<Constraint> values = Stream.ofNullable(test.response())
                .map(design::visible)
                .flatMap(response -> Arrays.stream(response.specified())
                        .mapToObj(bit -> new Constraint(design.circuit().outputNode(bit), response.get(bit) == 1)))
                .toList();
        return pairs.isEmpty() && values.isEmpty()
                ? Optional.empty()
                : Optional.of(new ShortestCubes(design.circuit()).find(new Goal(pairs, values), test.vector(), budget));
    }

    /** A cube that detects all that it must may still overlap another test, and then the two count as one. */
    public boolean keepsRepeats(Cube replacement, Budget budget) {
        if (owed.most() == 1) {
            return true;
        }
        Detections before = countWith(test.vector(), budget);
        Detections after = countWith(replacement, budget);
        return before.isComplete()
                && IntStream.range(0, owed.faults().size())
                        .allMatch(fault ->
                                after.count(fault) >= Math.min(owed.times().get(fault), before.count(fault)));
    }

    private Detections countWith(Cube vector, Budget budget) {
        return owed.count(Stream.concat(others.stream(), Stream.of(vector)).toList(), budget);
    }
}
