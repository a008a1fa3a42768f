package faultline.server.jobs;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import faultline.server.design.GivenTest;
import faultline.server.design.Strobes;
import faultline.server.jobs.signoff.Signoff;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.grading.Detections;
import faultline.solver.grading.Grade;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What given tests detect. Without proofs, the faults that they miss stay undecided. */
public record GradeJob(RequiredDetections wanted, List<GivenTest> tests, boolean withProofs) {
    /** A fault, and the first test that detects it. */
    public record FaultRow(
            String fault,
            FaultStatus status,
            @Nullable String pattern,
            @Nullable String vector) {}

    /**
     * How the faults stand.
     *
     * @param missed those that no test detects, though one may
     * @param onlyAtX those that show only where a response is X, in a file in which that turns no strobe off
     * @param isComplete false if a limit cut the simulation or the proofs short
     */
    public record Result(
            Multiset<FaultStatus> statuses,
            int testable,
            List<String> missed,
            List<String> onlyAtX,
            int detectedAsRequired,
            boolean isComplete,
            Supplier<List<FaultRow>> faultRows,
            Supplier<Signoff> signoff) {}

    /** What the tests do to some of a job's faults. */
    public record Share(List<Outcome> faults, boolean isComplete) {}

    /** The index of the first test that detects a fault, or -1, and how many do, up to the number wanted. */
    public record Outcome(FaultStatus status, int first, int count) {}

    public Result run(Budget budget) {
        return result(grade(wanted.faults(), budget), budget);
    }

    public Share share(List<Fault> faults, Budget budget) {
        Grade grade = grade(faults, budget);
        Detections found = grade.detections();
        return new Share(
                IntStream.range(0, faults.size())
                        .mapToObj(fault ->
                                new Outcome(grade.statuses().get(fault), found.first(fault), found.count(fault)))
                        .toList(),
                found.isComplete());
    }

    /** From all the shares of this job, in their order. */
    public Result merged(List<Share> shares, Budget budget) {
        List<Outcome> all = Shard.joined(shares.stream().map(Share::faults).toList());
        return result(
                new Grade(
                        all.stream().map(Outcome::status).toList(),
                        new Detections(
                                all.stream().mapToInt(Outcome::first).toArray(),
                                all.stream().mapToInt(Outcome::count).toArray(),
                                shares.stream().allMatch(Share::isComplete))),
                budget);
    }

    private Grade grade(List<Fault> faults, Budget budget) {
        Circuit circuit = wanted.design().circuit();
        Grade simulated =
                RequiredDetections.each(wanted.design(), faults, wanted.most()).simulated(tests, budget);
        return withProofs ? Grade.proven(circuit, faults, simulated, budget) : simulated;
    }

    private Result result(Grade grade, Budget budget) {
        List<Cube> vectors = GivenTest.vectors(tests);
        List<Fault> onlyAtX = onlyAtX(new Strobes(wanted.design(), tests), grade.detections(), budget);
        Detections found = grade.detections();
        RequiredDetections missed =
                wanted.only(fault -> grade.statuses().get(fault).countsAsTestable() && found.first(fault) < 0);
        return new Result(
                EnumMultiset.create(grade.statuses(), FaultStatus.class),
                grade.testable(),
                wanted.design().names(missed.faults()),
                wanted.design().names(onlyAtX),
                wanted.faults().size() - wanted.unmetBy(found).faults().size(),
                found.isComplete() && !(withProofs && grade.count(FaultStatus.UNDECIDED) > 0),
                () -> rows(wanted, grade, vectors, test -> tests.get(test).name()),
                () -> new Signoff(
                        wanted.design(),
                        wanted.faults(),
                        grade.statuses(),
                        grade::detections,
                        Lists.transform(tests, GivenTest::name)));
    }

    private List<Fault> onlyAtX(Strobes strobes, Detections found, Budget budget) {
        if (strobes.unwritten().equals(strobes.unstrobed())) {
            return List.of();
        }
        List<Fault> doubtful = wanted.only(fault -> found.first(fault) >= 0
                        && !strobes.unwritten().get(found.first(fault)).isEmpty())
                .faults();
        Detections written = Grade.simulated(
                        wanted.design().circuit(), doubtful, GivenTest.vectors(tests), strobes.unwritten(), 1, budget)
                .detections();
        return IntStream.range(0, doubtful.size())
                .filter(fault -> written.isComplete() && written.first(fault) < 0)
                .mapToObj(doubtful::get)
                .toList();
    }

    static List<FaultRow> rows(RequiredDetections wanted, Grade grade, List<Cube> tests, IntFunction<String> name) {
        List<String> vectors =
                tests.stream().map(wanted.design().vectors()::text).toList();
        return new LazyList<>(wanted.faults().size(), fault -> {
            int first = grade.detections().first(fault);
            return new FaultRow(
                    wanted.design().name(wanted.faults().get(fault)),
                    grade.statuses().get(fault),
                    first < 0 ? null : name.apply(first),
                    first < 0 ? null : vectors.get(first));
        });
    }
}
