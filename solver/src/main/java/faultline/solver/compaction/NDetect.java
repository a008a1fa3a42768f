package faultline.solver.compaction;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import faultline.solver.generation.DetectingVectors;
import faultline.solver.generation.Packing;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns vectors that detect each fault once into a set that detects each as often as it is owed. */
final class NDetect {
    private static final int STEPS_BETWEEN_COPIES = 4;
    private static final int MOST_STEPS_PER_COPY = 12;

    private final AtpgState state;
    private final Budget budget;
    private final Set<Cube> seen;
    private final List<Cube> vectors = new ArrayList<>();
    private final int[] missing;

    private NDetect(AtpgState state, Budget budget) {
        this.state = state;
        this.budget = budget;
        seen = new HashSet<>(state.givenVectors);
        missing = state.owed.clone();
    }

    /** What came of it. If it is not {@code complete}, the budget ended first. */
    record Result(List<Cube> vectors, boolean complete) {}

    /** By generating tests again and again, which is the quicker way in a large circuit. */
    static Result byNewTests(AtpgState state, List<Cube> once, Budget budget) {
        NDetect repeats = new NDetect(state, budget);
        repeats.add(once, false);
        return repeats.toppedUp();
    }

    /** N variants of a smallest set are an N-detect set of N times its size, which is often the best possible. */
    static Result byVariants(AtpgState state, List<Cube> once, Budget budget) {
        NDetect repeats = new NDetect(state, budget);
        repeats.add(once, false);
        repeats.add(repeats.variants(once), true);
        return repeats.toppedUp();
    }

    /** Each vector answers for the faults that it is the first to detect, and gets variants that detect those too. */
    private List<Cube> variants(List<Cube> once) {
        List<IntStack> charges =
                Stream.generate(IntStack::new).limit(once.size()).toList();
        state.simulation.run(Block.split(once), shortOfDetections(), budget, (fault, block, lanes) -> {
            charges.get(Block.LANES * block + Long.numberOfTrailingZeros(lanes)).add(fault);
            return false;
        });
        return new Workers<>(budget.threads(), () -> new Detector(state.circuit))
                        .map(
                                once.size(),
                                (detector, i) -> walk(
                                        detector,
                                        once.get(i),
                                        charges.get(i).toArray(),
                                        Seeds.stream(state.recipe.seed(), i)))
                        .stream()
                        .flatMap(List::stream)
                        .toList();
    }

    /** A random walk in strides as long as the faults allow, so that the variants differ widely and catch other defects. */
    private List<Cube> walk(Detector detector, Cube start, int[] faults, SplittableRandom random) {
        int copies = Arrays.stream(faults).map(fault -> missing[fault]).max().orElse(0);
        Set<Cube> found = new LinkedHashSet<>();
        long[] words = new long[start.width()];
        Arrays.setAll(words, input -> -(long) start.get(input));
        for (int step = 1;
                step <= MOST_STEPS_PER_COPY * copies && found.size() < copies && !budget.isInterrupted();
                step++) {
            for (int lane = 1; lane < Block.LANES; lane++) {
                for (long flips = 1 + (long) words.length * lane * lane * lane / (4 << 18); flips > 0; flips--) {
                    words[random.nextInt(words.length)] ^= 1L << lane;
                }
            }
            detector.load(new Block(words, -1L));
            long lanes = -1L;
            for (int fault : faults) {
                lanes &= missing[fault] > found.size() ? detector.detecting(state.faults.get(fault)) : -1L;
            }
            int longest = Long.SIZE - 1 - Long.numberOfLeadingZeros(lanes | 1);
            Arrays.setAll(words, input -> -(words[input] >>> longest & 1));
            Cube variant = new Block(words, 1).vector(0);
            if (step % STEPS_BETWEEN_COPIES == 0 && !seen.contains(variant)) {
                found.add(variant);
            }
        }
        return List.copyOf(found);
    }

    /** Generates more tests while that gives new vectors. Then lists the tests of the faults that seem to have few. */
    private Result toppedUp() {
        boolean growing = true;
        while (growing && !budget.isExhausted()) {
            int[] open = shortOfDetections();
            growing = open.length > 0
                    && add(
                            state.generator
                                    .generate(state.generator.hardestFirst(open), Packing.LOOSE)
                                    .vectors(),
                            true);
        }
        for (int fault : shortOfDetections()) {
            if (missing[fault] > 0 && !budget.isExhausted()) {
                addListed(fault);
            }
        }
        return new Result(vectors, shortOfDetections().length == 0);
    }

    private void addListed(int fault) {
        int wanted = state.provided[fault] + state.owed[fault];
        DetectingVectors.Listing tests = DetectingVectors.list(state.circuit, state.faults.get(fault), wanted, budget);
        add(
                tests.vectors().stream()
                        .filter(vector -> !seen.contains(vector))
                        .limit(missing[fault])
                        .toList(),
                false);
        if (tests.settled() && tests.vectors().size() < wanted) {
            state.forgive(fault, wanted - tests.vectors().size());
            missing[fault] -= wanted - tests.vectors().size();
        }
    }

    /** Adds the new ones among the vectors: all, or only those that supply a missing detection. Says if it added any. */
    private boolean add(List<Cube> candidates, boolean onlyUseful) {
        List<Cube> fresh = candidates.stream()
                .distinct()
                .filter(vector -> !seen.contains(vector))
                .toList();
        long[] useful = new long[fresh.size() / Block.LANES + 1];
        state.simulation.run(Block.split(fresh), shortOfDetections(), budget, (fault, block, lanes) -> {
            for (long rest = lanes; rest != 0 && missing[fault] > 0; rest &= rest - 1) {
                useful[block] |= Long.lowestOneBit(rest);
                missing[fault]--;
            }
            return missing[fault] > 0;
        });
        int before = vectors.size();
        BitSet kept = BitSet.valueOf(useful);
        IntStream.range(0, fresh.size())
                .filter(i -> !onlyUseful || kept.get(i))
                .mapToObj(fresh::get)
                .forEach(vectors::add);
        seen.addAll(vectors.subList(before, vectors.size()));
        return vectors.size() > before;
    }

    private int[] shortOfDetections() {
        return IntStream.range(0, missing.length)
                .filter(fault -> missing[fault] > 0)
                .toArray();
    }
}
