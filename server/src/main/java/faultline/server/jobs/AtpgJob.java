package faultline.server.jobs;

import com.google.common.primitives.Ints;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Generated;
import faultline.solver.compaction.Recipe;
import faultline.solver.diagnosis.Classes;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.grading.Detections;
import faultline.solver.grading.Grade;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** Generates a compact test set. Whenever the budget ends, the result is the best set so far. */
public record AtpgJob(RequiredDetections wanted, Recipe recipe) {
    /** The user's word for each {@link Recipe.Fill}. */
    public static final List<String> FILLS = List.of("random", "0", "1", "x");

    private static final Duration DEFAULT_TIME_AT_MAX = Duration.ofSeconds(60);
    /** Freeing bits in a diagnostic set looks at every pair of faults. */
    private static final int MOST_FAULTS_TO_FILL_DIAGNOSTIC = 3500;

    public AtpgJob {
        int faults = wanted.faults().size();
        if (recipe.diagnostic() && recipe.method() != Recipe.Method.SEARCH) {
            throw new InputException("--diagnostic needs --method search");
        }
        if (recipe.diagnostic() && recipe.fill() != Recipe.Fill.RANDOM && faults > MOST_FAULTS_TO_FILL_DIAGNOSTIC) {
            throw new InputException("--diagnostic with --fill "
                    + FILLS.get(List.of(Recipe.Fill.values()).indexOf(recipe.fill())) + " is limited to "
                    + MOST_FAULTS_TO_FILL_DIAGNOSTIC + " faults, and there are " + faults);
        }
    }

    /**
     * Adds to tests that stay as they are written. Repeats are counted and faults told apart on one filling of a cube, which
     * its line does not promise, so there only the full vectors count.
     */
    public static AtpgJob toppingUp(RequiredDetections wanted, List<Cube> tests, Recipe recipe) {
        boolean cubesCount = !recipe.diagnostic() && wanted.most() == 1;
        return new AtpgJob(
                wanted,
                recipe.withGiven(tests.stream()
                        .filter(test -> cubesCount || test.isFull())
                        .toList()));
    }

    public Result run(Budget budget) {
        return run((vectors, undecided) -> {}, budget);
    }

    /** While a few faults hold the run up, {@code early} gets the vectors so far and the number of those faults. */
    public Result run(ObjIntConsumer<List<Cube>> early, Budget budget) {
        boolean needsLimit = recipe.effort() == Effort.MAX && !budget.isLimited();
        return new Result(
                this,
                Atpg.generate(
                        wanted.design().circuit(),
                        wanted.faults(),
                        recipe.withTimes(Ints.toArray(wanted.times())),
                        early::accept,
                        needsLimit ? budget.withTimeLimit(DEFAULT_TIME_AT_MAX) : budget));
    }

    /** The set, and what is proven about it. */
    public record Result(AtpgJob job, Generated generated) {
        /** The given tests, and then the new ones. */
        public List<Cube> vectors() {
            return generated.tests().vectors();
        }

        public List<Cube> added() {
            return vectors().subList(job.recipe.given().size(), vectors().size());
        }

        public int count(FaultStatus status) {
            return generated.tests().count(status);
        }

        /** Whether it does all that was asked, as far as its size allows. */
        public boolean isComplete() {
            return generated.complete();
        }

        public boolean isOptimal() {
            return generated.isOptimal();
        }

        public boolean wasTooLargeToSearch() {
            return generated.tooLargeToSearch();
        }

        /** No set has fewer vectors. It is 0 if nothing is proven. */
        public int lowerBound() {
            return generated.bound().vectors();
        }

        /** The faults that prove the bound. */
        public List<String> certificate() {
            return job.wanted.design().names(generated.bound().certificate());
        }

        public Optional<Integer> syndromes() {
            return generated.classes().map(Classes::syndromes);
        }

        public Optional<Long> undecidedPairs() {
            return generated.classes().map(Classes::undecidedPairs);
        }

        /** The vectors are numbered from 1. This takes a simulation. */
        public List<GradeJob.FaultRow> faultRows(Budget budget) {
            Design design = job.wanted.design();
            List<Fault> faults = job.wanted.faults();
            Detections detections = Grade.simulated(design.circuit(), faults, vectors(), 1, budget)
                    .detections();
            Grade grade = new Grade(generated.tests().statuses(), detections);
            return GradeJob.rows(design, faults, grade, vectors(), test -> String.valueOf(test + 1));
        }
    }
}
