package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out {@link Classes}. Each round pairs up faults that no vector so far tells apart. A pair that is proven
 * equivalent goes on as one fault, and the vectors found for the others split every group that they can.
 */
final class Refinement {
    private static final int PAIRS_PER_ROUND = 256;
    private static final int MOST_RANDOM_BLOCKS = 32;

    private final Circuit circuit;
    private final List<Fault> faults;
    private final Budget budget;
    private final SplittableRandom random;
    private final Partition partition;
    private final Workers<Differentiator> differentiators;
    private final Simulator simulator;
    private final List<Cube> added = new ArrayList<>();

    /** For each fault an earlier one that is equivalent, or else itself. */
    private final int[] equivalentTo;

    private record Pair(int first, int second) {}

    Refinement(Circuit circuit, List<Fault> faults, long seed, Budget budget) {
        this.circuit = circuit;
        this.faults = faults;
        this.budget = budget;
        random = Seeds.stream(seed, 0);
        partition = new Partition(circuit, faults, Dictionary.FULL_RESPONSE, budget.threads());
        differentiators = new Workers<>(budget.threads(), () -> new Differentiator(circuit));
        simulator = new Simulator(circuit);
        equivalentTo = IntStream.range(0, faults.size()).toArray();
    }

    /** Applies random vectors for as long as they single out a fault in a hundred. */
    void splitAtRandom() {
        for (int i = 0; i < MOST_RANDOM_BLOCKS && partition.groupedCount() > 0 && !budget.isExhausted(); i++) {
            int before = partition.groupedCount();
            Block block = Block.fillings(Cube.unspecified(circuit.inputCount()), random);
            partition.refine(block, budget);
            simulator.load(block);
            add(block, simulator.allowedLanes());
            if (before - partition.groupedCount() <= before / 100) {
                return;
            }
        }
    }

    Classes run(List<Cube> given) {
        partition.refine(given, budget);
        double atFirst = partition.groupedCount();
        while (partition.groupedCount() > 0 && !budget.isExhausted()) {
            budget.report("Telling faults apart", 1 - partition.groupedCount() / atFirst);
            settle(nextPairs());
        }
        return classes(Stream.concat(given.stream(), added.stream()).toList());
    }

    private List<Pair> nextPairs() {
        return partition.groups().stream()
                .flatMap(group ->
                        IntStream.range(0, group.length / 2).mapToObj(i -> new Pair(group[2 * i], group[2 * i + 1])))
                .limit(Math.max(PAIRS_PER_ROUND, partition.groupedCount() / 32))
                .toList();
    }

    private void settle(List<Pair> pairs) {
        List<Witness> answers = differentiators.map(
                pairs.size(),
                (differentiator, i) -> differentiator.separate(
                        faults.get(pairs.get(i).first()),
                        faults.get(pairs.get(i).second()),
                        budget));
        List<Pair> different = new ArrayList<>();
        List<Cube> vectors = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {
            if (answers.get(i) instanceof Witness.Found found) {
                different.add(pairs.get(i));
                vectors.add(found.cube().filled(random));
            } else if (answers.get(i) instanceof Witness.Impossible) {
                equivalentTo[pairs.get(i).second()] = pairs.get(i).first();
            }
        }
        partition.remove(fault -> equivalentTo[fault] != fault);
        while (!different.isEmpty() && !budget.isInterrupted()) {
            applyFirstBlock(different, vectors);
        }
    }

    /** Keeps those of the first vectors that are needed, and takes every pair that they separate off the lists. */
    private void applyFirstBlock(List<Pair> pairs, List<Cube> vectors) {
        int count = Math.min(Block.LANES, vectors.size());
        Block block = Block.of(vectors.subList(0, count));
        simulator.load(block);
        long[] separating = pairs.stream()
                .mapToLong(pair -> simulator.distinguishing(faults.get(pair.first()), faults.get(pair.second())))
                .toArray();
        long kept = 0;
        for (int lane = 0; lane < count; lane++) {
            if ((separating[lane] >>> lane & 1) == 0) {
                throw new IllegalStateException("simulation refutes the vector found for " + pairs.get(lane));
            }
            kept |= (separating[lane] & kept) == 0 ? 1L << lane : 0;
        }
        partition.refine(Block.of(add(block, kept)), budget);
        for (int i = separating.length - 1; i >= 0; i--) {
            if ((separating[i] & kept) != 0) {
                pairs.remove(i);
                vectors.remove(i);
            }
        }
    }

    private List<Cube> add(Block block, long lanes) {
        List<Cube> chosen = BitSet.valueOf(new long[] {lanes}).stream()
                .mapToObj(block::vector)
                .toList();
        added.addAll(chosen);
        return chosen;
    }

    private Classes classes(List<Cube> vectors) {
        int[] sizes = new int[faults.size()];
        for (int fault = 0; fault < sizes.length; fault++) {
            equivalentTo[fault] = equivalentTo[equivalentTo[fault]];
            sizes[equivalentTo[fault]]++;
        }
        long undecided = 0;
        int unseparated = 0;
        for (int[] group : partition.groups()) {
            unseparated += group.length - 1;
            long before = 0;
            for (int fault : group) {
                undecided += before * sizes[fault];
                before += sizes[fault];
            }
        }
        int[][] members = new int[sizes.length][];
        for (int fault = sizes.length - 1; fault >= 0; fault--) {
            int first = equivalentTo[fault];
            members[first] = members[first] == null ? new int[sizes[first]] : members[first];
            members[first][--sizes[first]] = fault;
        }
        List<int[]> classes = Arrays.stream(members).filter(Objects::nonNull).toList();
        return new Classes(classes, classes.size() - unseparated, undecided, vectors);
    }
}
