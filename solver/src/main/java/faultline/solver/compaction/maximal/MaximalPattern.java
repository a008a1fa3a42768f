package faultline.solver.compaction.maximal;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vector that detects the most faults (Azevedo's thesis, section 5.2.2), by branch and bound on the values of inputs
 * and fanout stems. Each step tries both values of up to 32 of them in one {@link DetectionBound}. A value that cannot
 * beat the best vector is ruled out at once, and the search branches where both values lower the bound most.
 *
 * @param upperBound proven: no allowed vector detects more of the faults
 */
public record MaximalPattern(Cube vector, int detected, int upperBound) {
    private static final int TRIED_AT_ONCE = Block.LANES / 2;

    /** The search takes the most promising part first while it has fewer parts than this, which is what lowers the bound. */
    private static final int MOST_WAITING = 200_000;

    /** The tables of a larger circuit would take too much memory, and its search would get nowhere. */
    private static final int MOST_NODES = 50_000;

    public boolean isProven() {
        return detected == upperBound;
    }

    /** Starts from an allowed full vector, and goes on until the proof is done or the budget ends. */
    public static MaximalPattern find(Circuit circuit, List<Fault> faults, Cube start, Budget budget) {
        Search search = new Search(circuit, faults, start);
        return circuit.nodeCount() > MOST_NODES
                ? new MaximalPattern(search.best, search.detected, faults.size())
                : search.run(budget);
    }

    /** The vectors that give some nodes these values, each {@code 2 * node + value}. */
    private record Part(@Nullable Part parent, int value, int bound) {}

    private static final class Search {
        private final Circuit circuit;
        private final List<Fault> faults;
        private final Detector detector;
        private final int[] choices;
        private final PriorityQueue<Part> waiting = new PriorityQueue<>(Comparator.comparingInt(part -> -part.bound));
        private final Deque<Part> deepest = new ArrayDeque<>();
        private Cube best;
        private int detected = -1;

        Search(Circuit circuit, List<Fault> faults, Cube start) {
            this.circuit = circuit;
            this.faults = faults;
            detector = new Detector(circuit);
            choices = IntStream.range(0, circuit.nodeCount())
                    .filter(node -> node < circuit.inputCount() || circuit.fanoutCount(node) > 2)
                    .boxed()
                    .sorted(Comparator.comparingInt(node -> -circuit.fanoutCount(node)))
                    .mapToInt(Integer::intValue)
                    .toArray();
            best = start;
            offer(Block.of(List.of(start)));
        }

        MaximalPattern run(Budget budget) {
            DetectionBound bounds = new DetectionBound(circuit, faults);
            waiting.add(new Part(null, -1, faults.size()));
            while (!(waiting.isEmpty() && deepest.isEmpty()) && !budget.isExhausted()) {
                Part part = deepest.isEmpty() ? waiting.remove() : deepest.pop();
                if (part.bound > detected) {
                    budget.report(
                            "Proving that no vector detects more than " + detected + " faults", budget.fractionUsed());
                    long before = detector.evaluations();
                    explore(part, bounds);
                    budget.spend(Work.ofSteps(bounds.takeSteps() + detector.evaluations() - before));
                }
            }
            return new MaximalPattern(
                    best,
                    detected,
                    Stream.concat(waiting.stream(), deepest.stream())
                            .mapToInt(Part::bound)
                            .reduce(detected, Math::max));
        }

        private void explore(Part part, DetectionBound bounds) {
            long[] assigned = new long[2 * circuit.nodeCount()];
            circuit.constraints()
                    .forEach(constraint -> assigned[2 * constraint.node() + (constraint.value() ? 1 : 0)] = -1L);
            for (Part above = part; above.parent != null; above = above.parent) {
                assigned[above.value] = -1L;
            }
            int[] free = IntStream.range(0, circuit.inputCount())
                    .filter(input -> (assigned[2 * input] | assigned[2 * input + 1]) == 0)
                    .toArray();
            if (1L << Math.min(free.length, Integer.SIZE) <= Block.LANES) {
                offer(everyFilling(assigned, free));
                return;
            }
            int[] tried = bounds.open(assigned, choices, TRIED_AT_ONCE);
            for (int lane = 0; lane < 2 * tried.length; lane++) {
                assigned[2 * tried[lane / 2] + lane % 2] |= 1L << lane;
            }
            branch(part, tried, bounds.of(assigned));
        }

        private void branch(Part part, int[] tried, int[] bounds) {
            int bound = IntStream.range(0, tried.length)
                    .map(i -> Math.max(bounds[2 * i], bounds[2 * i + 1]))
                    .reduce(part.bound, Math::min);
            Part narrowed = part;
            int chosen = 0;
            for (int i = 0; i < tried.length && bound > detected; i++) {
                if (Math.min(bounds[2 * i], bounds[2 * i + 1]) <= detected) {
                    narrowed = new Part(narrowed, 2 * tried[i] + (bounds[2 * i] <= detected ? 1 : 0), bound);
                }
                chosen = size(bounds, i) < size(bounds, chosen) ? i : chosen;
            }
            if (narrowed.value != part.value) {
                deepest.push(narrowed);
            } else if (bound > detected) {
                for (int value = 0; value < 2; value++) {
                    Part half = new Part(part, 2 * tried[chosen] + value, Math.min(bound, bounds[2 * chosen + value]));
                    (waiting.size() < MOST_WAITING ? waiting : Collections.asLifoQueue(deepest)).add(half);
                }
            }
        }

        /** A guess at the search below a choice, which grows steeply with the room above the best vector. */
        private double size(int[] bounds, int choice) {
            return Math.pow(bounds[2 * choice] - detected, 4) + Math.pow(bounds[2 * choice + 1] - detected, 4);
        }

        private Block everyFilling(long[] assigned, int[] free) {
            long[] words = new long[circuit.inputCount()];
            Arrays.setAll(words, input -> assigned[2 * input + 1]);
            for (int lane = 0; lane < Block.LANES; lane++) {
                for (int i = 0; i < free.length; i++) {
                    words[free[i]] |= (long) (lane >> i & 1) << lane;
                }
            }
            return new Block(words, -1L);
        }

        private void offer(Block block) {
            detector.load(block);
            int[] counts = new int[Block.LANES];
            for (Fault fault : faults) {
                for (long lanes = detector.detecting(fault); lanes != 0; lanes &= lanes - 1) {
                    counts[Long.numberOfTrailingZeros(lanes)]++;
                }
            }
            for (long lanes = detector.simulator().allowedLanes(); lanes != 0; lanes &= lanes - 1) {
                int lane = Long.numberOfTrailingZeros(lanes);
                if (counts[lane] > detected) {
                    detected = counts[lane];
                    best = block.vector(lane);
                }
            }
        }
    }
}
