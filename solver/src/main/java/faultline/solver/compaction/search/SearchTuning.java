package faultline.solver.compaction.search;

/** The numbers that steer the search. They were found by trial: they change how soon a set shrinks, never whether it is valid. */
final class SearchTuning {
    // Dropping vectors

    /** At most one vector in this many is dropped at once. */
    static final int VECTORS_PER_DROP = 40;

    /** A repair within this many rounds doubles the next drop. */
    static final int EASY_ROUNDS = 30;

    /** After this many, half of a drop is taken back. */
    static final int PATIENT_ROUNDS = 120;

    // Weights

    static final int ROUNDS_BETWEEN_FADING = 500;

    static final int TENTHS_KEPT_IN_FADING = 7;

    /** How much more it counts to save a target than to relieve another vector of it. */
    static final int SAVING = 30;

    static final int MOST_WANTED_SCORED = 4096;

    static final int MOST_RELIEVABLE_SCORED = 600;

    /** With a fixed number of vectors, weights are equal for a climb and raised for a kick. */
    static final int ROUNDS_PER_CLIMB = 60;

    static final int ROUNDS_PER_KICK = 8;

    // Rounds, and the share of the work that each move gets

    static final int FLIP_SHARE = 10;

    static final int REGROW_SHARE = 10;

    static final int GRAFT_SHARE = 25;

    static final int EXACT_SHARE = 6;

    static final int FEWEST_TASKS = 2;

    static final int MOST_TASKS = 16;

    static final int TARGETS_PER_SLICE = 2048;

    // Moves

    static final int FLIP_STEPS = 6;

    static final int MOST_FLIPS_PER_STEP = 4;

    static final int REGROW_MOST_RELIEVED = 30;

    static final int REGROW_CONFLICTS = 6;

    static final int GRAFT_NOISE = 2;

    static final int GRAFT_CONFLICTS = 100;

    /** The hosts that get a test made for them. */
    static final int GRAFT_OWN_TESTS = 12;

    static final int REPAIR_ROUNDS = 8;

    static final int REPAIR_CONFLICTS = 20;

    static final int EXACT_HOSTS = 16;

    static final int EXACT_TARGETS_PER_ROUND = 3;

    static final int EXACT_CONFLICTS = 300;

    /** The ways to hide one fault of a pair that are tried. */
    static final int MOST_STOPPERS = 4;

    // When to walk

    /** A search that has stalled for this much work takes turns with walks. */
    static final int WORK_PER_TURN = 60_000;

    static final int MOST_WALKING_TURNS = 12;

    static final int WALKS = 2;

    static final int WORK_PER_STRETCH = 5_000;

    /** What the moves get for a set that a walk has nearly mended. */
    static final int WORK_TO_MEND = 40_000;

    /** A walk on so few vectors tracks every target. */
    static final int MOST_VECTORS_ALL_AT_RISK = 16;

    /** A walk changes about a bit a step, so in a larger set it only takes time from the other moves. */
    static final int MOST_BITS_WALKED = 8192;

    /** A word for each vector and target, 64 MB. */
    static final long LARGEST_WALK_TABLE = 1 << 23;

    // The walk

    /** A flip stays barred for this many steps, and up to {@link #TENURES} more. */
    static final int LEAST_TENURE = 1;

    static final int TENURES = 3;

    static final int WALK_STEPS_BETWEEN_FADING = 2500;

    static final int WALK_PERCENT_KEPT = 80;

    /** A set that misses no more targets than this is offered to the moves. */
    static final int NEARLY = 4;

    static final int STEPS_BETWEEN_OFFERS = 30_000;

    /** How far a guess follows a flip. */
    static final int GATES_FOLLOWED = 6;

    /** With more wrong guesses than one in this many, nothing is guessed. */
    static final int TARGETS_PER_WRONG_GUESS = 50;

    // Costs, in gate evaluations

    /** What a task costs however small the circuit is. */
    static final int STEPS_PER_TASK = 4000;

    static final int STEPS_PER_SOLVER = 20_000;

    static final int STEPS_PER_NEW_VARIABLE = 250;

    static final int STEPS_PER_VARIABLE = 60;

    private SearchTuning() {}
}
