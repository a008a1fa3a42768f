package faultline.server.jobs;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.Strobes;
import faultline.server.jobs.signoff.Signoff;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Generated;
import faultline.solver.compaction.Recipe;
import faultline.solver.diagnosis.Classes;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.grading.Detections;
import faultline.solver.grading.Grade;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.Collections;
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

    /**
     * The set, and what is proven about it.
     *
     * @param vectors the given tests, and then the added ones
     * @param isComplete whether it does all that was asked, as far as its size allows
     * @param lowerBound no set has fewer vectors; 0 if nothing is proven
     * @param certificate the lines of the file that proves it
     * @param detecting for a diagnostic set, how many of the first vectors give every detection
     * @param mostDetectable for a single vector, proven: no vector detects more faults
     */
    public record Result(
            List<Cube> vectors,
            List<Cube> added,
            List<FaultStatus> statuses,
            boolean isComplete,
            boolean isOptimal,
            boolean wasTooLargeToSearch,
            int lowerBound,
            List<String> certificate,
            Optional<Integer> syndromes,
            Optional<Long> undecidedPairs,
            Optional<Integer> detecting,
            Optional<Integer> mostDetectable,
            List<Round> rounds) {
        public int count(FaultStatus status) {
            return Collections.frequency(statuses, status);
        }
    }

    /** A round of the primal-dual loop: the size of its pool, and of each program's answer, which may be proven optimal. */
    public record Round(int pool, int dual, boolean dualProven, int primal, boolean primalProven) {}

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
     * its line does not promise, so there only the full vectors count. Nor does a test that turns a strobe off.
     */
    public static AtpgJob toppingUp(RequiredDetections wanted, List<GivenTest> tests, Recipe recipe, Budget budget) {
        boolean countsOnce = !recipe.diagnostic() && wanted.most() == 1;
        List<GivenTest> whole = Strobes.whole(wanted.design(), tests);
        return new AtpgJob(
                countsOnce && whole.size() < tests.size() ? wanted.unmetBy(wanted.countStrobed(tests, budget)) : wanted,
                recipe.withGiven(GivenTest.vectors(whole).stream()
                        .filter(test -> countsOnce || test.isFull())
                        .toList()));
    }

    public Result run(Budget budget) {
        return run(List.of(), (vectors, undecided) -> {}, budget);
    }

    /** The verdicts on some of a job's faults, and vectors that detect the testable ones. */
    public record Share(List<FaultStatus> statuses, List<String> vectors) {}

    /** Only decides these faults, since a set can be made small only as a whole. */
    public Share share(List<Fault> faults, Budget budget) {
        Design design = wanted.design();
        Result set = new AtpgJob(
                        RequiredDetections.each(design, faults, 1),
                        Recipe.of(Effort.FAST, recipe.seed()).withGiven(recipe.given()))
                .run(budget);
        return new Share(
                set.statuses, set.added.stream().map(design.vectors()::text).toList());
    }

    /** It starts from all the {@code shares} of this job, if there are any. While a few faults hold the run up, {@code early} gets the vectors so far and the number of those faults. */
    public Result run(List<Share> shares, ObjIntConsumer<List<Cube>> early, Budget budget) {
        Design design = wanted.design();
        Budget limited = recipe.effort() == Effort.MAX && !budget.isLimited()
                ? budget.withTimeLimit(DEFAULT_TIME_AT_MAX)
                : budget;
        Recipe counted = recipe.withTimes(Ints.toArray(wanted.times()));
        TestSet known = new TestSet(
                shares.stream()
                        .flatMap(share -> share.vectors.stream())
                        .map(design.vectors()::parse)
                        .toList(),
                Shard.joined(shares.stream().map(Share::statuses).toList()));
        Generated set = Atpg.generate(
                design.circuit(),
                wanted.faults(),
                counted,
                known,
                new ModelByModel(design, recipe.seed()),
                early::accept,
                limited);
        List<Cube> vectors = set.tests().vectors();
        return new Result(
                vectors,
                vectors.subList(recipe.given().size(), vectors.size()),
                set.tests().statuses(),
                set.complete(),
                set.isOptimal(),
                set.tooLargeToSearch(),
                set.bound().vectors(),
                BoundJob.certificate(design, set.bound()),
                set.classes().map(Classes::syndromes),
                set.classes().map(Classes::undecidedPairs),
                set.classes().map(classes -> set.detecting()),
                set.mostDetectable().stream().boxed().findFirst(),
                set.rounds().stream()
                        .map(round -> new Round(
                                round.pool(), round.dual(), round.dualProven(), round.primal(), round.primalProven()))
                        .toList());
    }

    /** The vectors are numbered from 1. This takes a simulation. */
    public List<GradeJob.FaultRow> faultRows(Result set, Budget budget) {

        return GradeJob.rows(
                wanted,
                new Grade(set.statuses, detections(set, budget)),
                set.vectors,
                test -> String.valueOf(test + 1));
    }

    /** Its reports take a simulation. */
    public Signoff signoff(Result set, Budget budget) {
        return new Signoff(
                wanted.design(),
                wanted.faults(),
                set.statuses,
                Suppliers.memoize(() -> detections(set, budget)),
                new LazyList<>(set.vectors.size(), test -> String.valueOf(test + 1)));
    }

    private Detections detections(Result set, Budget budget) {
        return RequiredDetections.each(wanted.design(), wanted.faults(), 1).count(set.vectors, budget);
    }
}
