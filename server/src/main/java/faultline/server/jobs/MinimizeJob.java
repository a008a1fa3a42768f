package faultline.server.jobs;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.Strobes;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.covering.Method;
import faultline.solver.compaction.covering.Minimizer;
import faultline.solver.compaction.covering.Subset;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the fewest of given tests that lose no required detection and, if diagnostic, confuse no more faults. */
public record MinimizeJob(RequiredDetections wanted, boolean diagnostic, Method method, long seed) {
    public Subset run(List<GivenTest> pool, Budget budget) {
        List<GivenTest> whole = Strobes.whole(wanted.design(), pool);
        if (whole.size() == pool.size()) {
            return ofVectors(wanted, pool, budget);
        }
        return diagnostic ? keepingTheOthers(whole, pool, budget) : withStrobesOff(pool, budget);
    }

    /** A subset for tests that strobe everything is no larger than the true one, and what it loses is then put back. */
    private Subset withStrobesOff(List<GivenTest> pool, Budget budget) {
        Detections inPool = wanted.countStrobed(pool, budget);
        RequiredDetections owed = wanted.atMost(inPool);
        Subset hopeful = ofVectors(owed, pool, budget);
        SortedSet<Integer> kept = new TreeSet<>(hopeful.kept());
        while (inPool.isComplete() && !budget.isInterrupted()) {
            owed = owed.unmetBy(owed.countStrobed(kept.stream().map(pool::get).toList(), budget));
            if (owed.faults().isEmpty()) {
                return new Subset(List.copyOf(kept), hopeful.poolBound(), hopeful.lpBound(), hopeful.missedProgram());
            }
            List<Integer> rest = IntStream.range(0, pool.size())
                    .filter(i -> !kept.contains(i))
                    .boxed()
                    .toList();
            Detections more = owed.countStrobed(Lists.transform(rest, pool::get), budget);
            if (!kept.addAll(IntStream.range(0, owed.faults().size())
                    .map(more::first)
                    .filter(first -> first >= 0)
                    .mapToObj(rest::get)
                    .toList())) {
                break;
            }
        }
        return unbounded(IntStream.range(0, pool.size()));
    }

    /** Faults are told apart on whole responses, so a test that turns a strobe off always stays. */
    private Subset keepingTheOthers(List<GivenTest> whole, List<GivenTest> pool, Budget budget) {
        Set<GivenTest> dropped = new HashSet<>(whole);
        if (!whole.isEmpty()) {
            ofVectors(wanted, whole, budget).of(whole).forEach(dropped::remove);
        }
        return unbounded(IntStream.range(0, pool.size()).filter(i -> !dropped.contains(pool.get(i))));
    }

    private static Subset unbounded(IntStream kept) {
        return new Subset(kept.boxed().toList(), 0, OptionalDouble.empty(), false);
    }

    private Subset ofVectors(RequiredDetections owed, List<GivenTest> pool, Budget budget) {
        Design design = owed.design();
        Minimizer minimizer =
                new Minimizer(design.circuit().lenient(), owed.faults()).requiring(Ints.toArray(owed.times()));
        return (diagnostic
                        ? minimizer.keepingResolution(cube -> Constraints.filledWithZeros(design, cube, budget))
                        : minimizer)
                .minimize(GivenTest.vectors(pool), method, seed, budget);
    }

    /** The candidates that are not needed beside the tests that stay in any case. */
    public static List<GivenTest> needless(
            RequiredDetections wanted, List<GivenTest> staying, List<GivenTest> candidates, Budget budget) {
        List<Cube> vectors = GivenTest.vectors(staying);
        Detections provided = wanted.countStrobed(staying, budget);
        RequiredDetections owed = wanted.unmetBy(provided);
        List<GivenTest> pool =
                Stream.concat(staying.stream(), candidates.stream()).toList();
        // Cubes that overlap count once, so only the detections of distinct full vectors can be subtracted.
        if (pool.stream().noneMatch(GivenTest::hasX)
                && Strobes.whole(wanted.design(), pool).size() == pool.size()) {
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
