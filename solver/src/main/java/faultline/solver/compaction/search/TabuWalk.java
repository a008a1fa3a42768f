package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Mends a set by one flip after another, always the best of all the vectors' flips that is not barred (tabu search:
 * Glover, 1989; with weights as in Morris's breakout method, 1993). This is what moves a multiplier, where every bit matters
 * to many faults and no test can be grafted in.
 *
 * <p>Each vector is simulated with its flips in the other 63 lanes, and the score of every flip is kept up to date. So a
 * step simulates only the vector that it changes. For one thread.
 */
final class TabuWalk {
    private static final int OWN_LANE = Block.LANES - 1;

    private final DetectionTable table;
    private final Workbench bench;
    private final Detector guess;
    private final SplittableRandom random;
    private final List<Cube> vectors;
    private final List<Block> neighbours = new ArrayList<>();

    /** For each vector and target, the lanes that meet it. The sign is the vector's own. */
    private final long[][] meeting;

    private final long[][] scores;
    private final long[][] barredUntil;
    private final int[] spare;
    private final long[] weights;
    private final BitSet missed = new BitSet();

    /** The targets that are simulated exactly, and not guessed. */
    private final BitSet exact = new BitSet();

    private long steps;
    private long stepsPaid;
    private int fewestMissed;
    private long lastOffer;

    TabuWalk(DetectionTable table, Gates gates, SplittableRandom random) {
        this.table = table;
        this.random = random;
        bench = new Workbench(gates);
        guess = Detector.guessing(gates.circuit(), SearchTuning.GATES_FOLLOWED);
        vectors = new ArrayList<>(table.vectors());
        int targets = table.targetCount();
        meeting = new long[vectors.size()][targets];
        scores = new long[vectors.size()][Block.LANES];
        barredUntil = new long[vectors.size()][gates.circuit().inputCount()];
        spare = IntStream.range(0, targets)
                .map(target -> -table.target(target).times())
                .toArray();
        weights = IntStream.range(0, targets).mapToLong(target -> 1).toArray();
        missed.set(0, targets);
        IntStream.range(0, targets).filter(target -> table.single(target) < 0).forEach(exact::set);
        distrustWrongGuesses();
        if (exact.cardinality() > targets / SearchTuning.TARGETS_PER_WRONG_GUESS) {
            exact.set(0, targets);
        }
        vectors.forEach(vector -> neighbours.add(Block.of(List.of(vector))));
        IntStream.range(0, vectors.size()).forEach(this::simulate);
        fewestMissed = Math.min(SearchTuning.NEARLY + 1, missed.cardinality());
    }

    static boolean suits(DetectionTable table) {
        return table.size() > 0
                && (long) table.size() * table.vector(0).width() <= SearchTuning.MOST_BITS_WALKED
                && (long) table.size() * table.targetCount() <= SearchTuning.LARGEST_WALK_TABLE;
    }

    boolean isDone() {
        return missed.isEmpty();
    }

    /** Whether it still works on the table's problem. */
    boolean isCurrent() {
        return vectors.size() == table.size() && spare.length == table.targetCount();
    }

    /**
     * Distinct vectors that meet every tracked target, or now and then all but a few, which other moves may mend. Empty if
     * the budget ends first. Another call goes on from there.
     */
    Optional<List<Cube>> run(Budget budget) {
        while (!budget.isExhausted()) {
            if (missed.isEmpty() && distrustWrongGuesses()) {
                IntStream.range(0, vectors.size()).forEach(this::simulate);
            } else if (missed.isEmpty()) {
                return Optional.of(List.copyOf(vectors));
            } else if (missed.cardinality() < fewestMissed
                    || (missed.cardinality() <= SearchTuning.NEARLY
                            && steps - lastOffer > SearchTuning.STEPS_BETWEEN_OFFERS)) {
                fewestMissed = missed.cardinality();
                lastOffer = steps;
                return Optional.of(List.copyOf(vectors));
            } else {
                step();
            }
            long taken =
                    bench.steps() + guess.evaluations() + steps * (spare.length / 2 + Block.LANES * vectors.size());
            budget.spend(Work.ofSteps(taken - stepsPaid));
            stepsPaid = taken;
        }
        return Optional.empty();
    }

    private void step() {
        missed.stream().forEach(target -> reweigh(target, weights[target] + 1));
        if (++steps % SearchTuning.WALK_STEPS_BETWEEN_FADING == 0) {
            IntStream.range(0, weights.length)
                    .forEach(target -> reweigh(target, 1 + weights[target] * SearchTuning.WALK_PERCENT_KEPT / 100));
        }
        int vector = 0;
        int lane = OWN_LANE;
        long best = Long.MIN_VALUE;
        for (int other = 0; other < scores.length; other++) {
            long free = freeLanes(other);
            for (; free != 0; free &= free - 1) {
                long score =
                        scores[other][Long.numberOfTrailingZeros(free)] << Byte.SIZE | random.nextInt(1 << Byte.SIZE);
                if (score > best) {
                    best = score;
                    vector = other;
                    lane = Long.numberOfTrailingZeros(free);
                }
            }
        }
        move(lane == OWN_LANE ? random.nextInt(scores.length) : vector, lane);
    }

    /** The lanes that hold an allowed vector and take no recent flip back. */
    private long freeLanes(int vector) {
        Block block = neighbours.get(vector);
        long free = block.lanes();
        long changing = 0;
        for (int input = 0; input < barredUntil[vector].length; input++) {
            long flipping = block.word(input) ^ block.word(input) >> OWN_LANE;
            free &= barredUntil[vector][input] > steps ? ~flipping : -1L;
            changing |= flipping;
        }
        return free & changing;
    }

    private void move(int vector, int lane) {
        Cube old = vectors.get(vector);
        Cube next = neighbours.get(vector).vector(lane);
        for (int input = 0; input < next.width(); input++) {
            if (next.get(input) != old.get(input)) {
                barredUntil[vector][input] =
                        steps + 1 + SearchTuning.LEAST_TENURE + random.nextInt(SearchTuning.TENURES);
            }
        }
        if (!vectors.contains(next) && !table.isUnavailable(next)) {
            vectors.set(vector, next);
        }
        simulate(vector);
    }

    private void simulate(int vector) {
        long[] words = flips(vectors.get(vector));
        Block block = new Block(words, -1L);
        guess.load(block);
        if (!exact.isEmpty()) {
            bench.load(block);
        }
        neighbours.set(vector, new Block(words, guess.simulator().allowedLanes()));
        long[] row = meeting[vector];
        for (int target = 0; target < row.length; target++) {
            long lanes =
                    exact.get(target) ? bench.meeting(table, target, -1L) : guess.detecting(table.single(target), -1L);
            if ((lanes ^ row[target]) < 0) {
                score(target, -weights[target]);
                row[target] = lanes;
                spare[target] += lanes < 0 ? 1 : -1;
                missed.set(target, spare[target] < 0);
                score(target, weights[target]);
            } else if (spare[target] < (lanes < 0 ? 1 : 0)) {
                add(scores[vector], lanes & ~row[target], weights[target]);
                add(scores[vector], row[target] & ~lanes, -weights[target]);
            }
            row[target] = lanes;
        }
    }

    /** Each input has a lane to itself if there is room. The other lanes flip a few at random. */
    private long[] flips(Cube vector) {
        long[] words = new long[vector.width()];
        Arrays.setAll(words, input -> -(long) vector.get(input));
        for (int lane = 0; lane < OWN_LANE; lane++) {
            boolean own = words.length <= OWN_LANE && lane < words.length;
            for (int flips = own ? 1 : random.nextInt(words.length > OWN_LANE ? 1 : 2, 4); flips > 0; flips--) {
                words[own ? lane : random.nextInt(words.length)] ^= 1L << lane;
            }
        }
        return words;
    }

    private void reweigh(int target, long weight) {
        score(target, weight - weights[target]);
        weights[target] = weight;
    }

    /** Counts a target for the flips that would win it, and against those that would lose it. */
    private void score(int target, long weight) {
        for (int vector = 0; vector < scores.length && spare[target] <= 0; vector++) {
            long lanes = meeting[vector][target];
            if (lanes < 0) {
                add(scores[vector], ~lanes, -weight);
            } else if (spare[target] < 0) {
                add(scores[vector], lanes, weight);
            }
        }
    }

    private static void add(long[] scores, long lanes, long weight) {
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            scores[Long.numberOfTrailingZeros(rest)] += weight;
        }
    }

    /** Returns whether the guess was wrong for any target. */
    private boolean distrustWrongGuesses() {
        int before = exact.cardinality();
        for (Block block : Block.split(vectors)) {
            bench.load(block);
            guess.load(block);
            for (int target = exact.nextClearBit(0); target < spare.length; target = exact.nextClearBit(target + 1)) {
                exact.set(target, bench.meeting(table, target, -1L) != guess.detecting(table.single(target), -1L));
            }
        }
        return exact.cardinality() > before;
    }
}
