package faultline.server.jobs;

import com.google.common.primitives.Ints;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.covering.Method;
import faultline.solver.compaction.covering.Minimizer;
import faultline.solver.compaction.covering.Subset;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the fewest of given tests that lose no required detection and, if diagnostic, confuse no more faults. */
public record MinimizeJob(RequiredDetections wanted, boolean diagnostic, Method method, long seed) {
    public Subset run(List<GivenTest> pool, Budget budget) {
        Design design = wanted.design();
        Minimizer minimizer =
                new Minimizer(design.circuit().lenient(), wanted.faults()).requiring(Ints.toArray(wanted.times()));
        return (diagnostic
                        ? minimizer.keepingResolution(cube -> Constraints.filledWithZeros(design, cube, budget))
                        : minimizer)
                .minimize(GivenTest.vectors(pool), method, seed, budget);
    }

    /** The candidates that are not needed beside the tests that stay in any case. */
    public static List<GivenTest> needless(
            RequiredDetections wanted, List<GivenTest> staying, List<GivenTest> candidates, Budget budget) {
        List<Cube> vectors = GivenTest.vectors(staying);
        Detections provided = wanted.count(vectors, budget);
        RequiredDetections owed = wanted.unmetBy(provided);
        List<GivenTest> pool =
                Stream.concat(staying.stream(), candidates.stream()).toList();
        // Cubes that overlap count once, so only the detections of distinct full vectors can be subtracted.
        if (pool.stream().noneMatch(GivenTest::hasX)) {
            List<Integer> rest = IntStream.range(0, wanted.faults().size())
                    .mapToObj(fault -> wanted.times().get(fault) - provided.count(fault))
                    .filter(times -> times > 0)
                    .toList();
            owed = new RequiredDetections(wanted.design(), owed.faults(), rest);
            pool = candidates.stream()
                    .filter(test -> !vectors.contains(test.vector()))
                    .toList();
        }
        Set<GivenTest> kept = new HashSet<>(
                new MinimizeJob(owed, false, Method.GREEDY, 1).run(pool, budget).of(pool));
        return candidates.stream().filter(test -> !kept.contains(test)).toList();
    }
}
