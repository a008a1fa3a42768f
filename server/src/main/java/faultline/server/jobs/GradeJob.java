package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.grading.Grade;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What given tests detect. Without proofs, the faults that they miss stay undecided. */
public record GradeJob(RequiredDetections wanted, List<GivenTest> tests, boolean withProofs) {
    /** A fault, and the first test that detects it. */
    public record FaultRow(
            String fault,
            FaultStatus status,
            @Nullable String pattern,
            @Nullable String vector) {}

    public Result run(Budget budget) {
        Circuit circuit = wanted.design().circuit();
        List<Cube> vectors = GivenTest.vectors(tests);
        return new Result(
                this,
                withProofs
                        ? Grade.proven(circuit, wanted.faults(), vectors, wanted.most(), budget)
                        : Grade.simulated(circuit, wanted.faults(), vectors, wanted.most(), budget));
    }

    /** How each fault stands. */
    public record Result(GradeJob job, Grade grade) {
        public int count(FaultStatus status) {
            return grade.count(status);
        }

        public int testable() {
            return grade.testable();
        }

        /** The faults that no test detects, though one may. */
        public List<String> missed() {
            return job.wanted
                    .design()
                    .names(job.wanted
                            .only(fault -> grade.statuses().get(fault).countsAsTestable()
                                    && grade.detections().first(fault) < 0)
                            .faults());
        }

        public int detectedAsRequired() {
            return job.wanted.faults().size()
                    - job.wanted.unmetBy(grade.detections()).faults().size();
        }

        /** False if a limit cut the simulation or the proofs short. */
        public boolean isComplete() {
            return grade.detections().isComplete() && !(job.withProofs && count(FaultStatus.UNDECIDED) > 0);
        }

        public List<FaultRow> faultRows() {
            return rows(
                    job.wanted.design(),
                    job.wanted.faults(),
                    grade,
                    GivenTest.vectors(job.tests),
                    test -> job.tests.get(test).name());
        }
    }

    static List<FaultRow> rows(
            Design design, List<Fault> faults, Grade grade, List<Cube> tests, IntFunction<String> name) {
        List<String> vectors = tests.stream().map(design.vectors()::text).toList();
        return new LazyList<>(faults.size(), fault -> {
            int first = grade.detections().first(fault);
            return new FaultRow(
                    design.name(faults.get(fault)),
                    grade.statuses().get(fault),
                    first < 0 ? null : name.apply(first),
                    first < 0 ? null : vectors.get(first));
        });
    }
}
