package faultline.solver.generation.shortest;

import faultline.solver.work.Work;

/** The numbers that steer the search. They were found by trial: they change how soon a cube is short, never what is proven. */
final class ShorteningTuning {
    // Rounds, in which the steps for each goal double

    static final long FIRST_STEPS = 100_000;

    static final int MOST_DOUBLINGS = 30;

    static final int LEAST_ROUNDS = 5;

    /** Few goals get more rounds, until they have had this many steps together. */
    static final long LEAST_STEPS = 50_000_000;

    static final int GOALS_PER_BATCH = 128;

    // Starts: tests from the structural search, and the cubes of faults nearby

    static final int STRUCTURAL_STARTS = 8;

    static final int STRUCTURAL_CONFLICTS = 10;

    static final int NEIGHBOURS = 16;

    static final int LONGEST_WALK_TO_NEIGHBOUR = 5;

    // Searches

    static final int MOST_FREED_PER_MOVE = 10;

    /** One move in this many may go to a cube that is one bit longer. */
    static final int UPHILL_ODDS = 8;

    static final int VISITS_TO_FIRST_RESTART = 50;

    /** Demands are sorted by their size, up to this one. */
    static final int LARGEST_SORTED = 32;

    /** Freeing a bit takes a SAT call, and somebody is waiting. */
    static final int MOST_BITS_FREED_NEARBY = 128;

    // Proofs

    /** A cube whose proof needs more conflicts than this is passed over. */
    static final int PROOF_CONFLICTS = 10_000;

    /** How often a long simulation looks for an interruption. */
    static final int BLOCKS_PER_LOOK = 256;

    // Costs, in steps that are half as dear as a gate's evaluation

    /** A conflict of Sat4j. */
    static final long STEPS_PER_CONFLICT = 2 * Work.stepsOfConflicts(1);

    static final int STEPS_PER_ENCODED_GATE = 500;

    static final int STEPS_PER_IMPLICATION = 20;

    private ShorteningTuning() {}
}
