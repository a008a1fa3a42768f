package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.RisingEffort;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out {@link Classes}. Each round pairs up faults that no vector so far tells apart. A pair that is proven
 * equivalent goes on as one fault, and the vectors found for the others split every group that they can.
 */
final class ClassRefinement {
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

    private final RisingEffort effort;

    /** The pairs that wait for more effort. */
    private final Set<Pair> setAside = new HashSet<>();

    private record Attempt(Witness witness, long work) {}

    private record Pair(int first, int second) {}

    /** Every filling of the cube tells the pair apart. */
    private record Difference(Pair pair, Cube cube) {}

    ClassRefinement(Circuit circuit, List<Fault> faults, long seed, Budget budget) {
        this.circuit = circuit;
        this.faults = faults;
        this.budget = budget;
        random = Seeds.stream(seed, 0);
        partition = new Partition(circuit, faults, Dictionary.FULL_RESPONSE, budget.threads());
        differentiators = new Workers<>(budget.threads(), () -> new Differentiator(circuit));
        simulator = new Simulator(circuit);
        effort = new RisingEffort(circuit);
        equivalentTo = IntStream.range(0, faults.size()).toArray();
    }

    /** Takes over the equivalences that were proven for the same list of faults. */
    void assume(Classes known) {
        for (int[] members : known.members()) {
            for (int member : members) {
                equivalentTo[member] = members[0];
            }
        }
        partition.remove(fault -> equivalentTo[fault] != fault);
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

        while (partition.groupedCount() > 0 && !budget.isExhausted()) {
            budget.reportCount(
                    "Telling faults apart", faults.size() - partition.groupedCount(), faults.size(), "faults settled");
            List<Pair> pairs = nextPairs();
            if (pairs.isEmpty()) {
                effort.raise();
                setAside.clear();
            } else {
                settle(pairs);
            }
        }
        return classes(Stream.concat(given.stream(), added.stream()).toList());
    }

    Classes runBySplitting(List<Cube> given, Function<List<Fault>, Witness> split) {
        partition.refine(given, budget);
        while (partition.groupedCount() > 0 && !budget.isExhausted()) {
            budget.reportCount(
                    "Telling faults apart", faults.size() - partition.groupedCount(), faults.size(), "faults settled");
            int[] group = partition.groups().get(0);
            Witness witness =
                    split.apply(Arrays.stream(group).mapToObj(faults::get).toList());
            if (witness instanceof Witness.Impossible) {
                Arrays.stream(group).forEach(fault -> equivalentTo[fault] = group[0]);
                partition.remove(fault -> equivalentTo[fault] != fault);
            } else if (witness instanceof Witness.Found found) {
                added.add(found.cube().filled(random));
                if (partition.refine(Block.of(added.subList(added.size() - 1, added.size())), budget)
                        && partition.groups().stream().anyMatch(other -> Arrays.equals(other, group))) {
                    throw new IllegalStateException("simulation refutes the vector found for " + faults.get(group[0]));
                }
            }
        }
        return classes(Stream.concat(given.stream(), added.stream()).toList());
    }

    private List<Pair> nextPairs() {
        return partition.groups().stream()
                .flatMap(group ->
                        IntStream.range(0, group.length / 2).mapToObj(i -> new Pair(group[2 * i], group[2 * i + 1])))
                .filter(pair -> !setAside.contains(pair))
                .limit(Math.max(PAIRS_PER_ROUND, partition.groupedCount() / 32))
                .toList();
    }

    private void settle(List<Pair> pairs) {
        List<Attempt> attempts = differentiators.map(pairs.size(), budget, (differentiator, i, own) -> {
            Pair pair = pairs.get(i);
            Witness witness = own.isExhausted()
                    ? Witness.UNDECIDED
                    : differentiator.attempt(faults.get(pair.first()), faults.get(pair.second()), effort, own);
            return new Attempt(witness, own.work());
        });
        List<Difference> open = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {

            if (attempts.get(i).witness() instanceof Witness.Found found) {
                open.add(new Difference(pairs.get(i), found.cube()));
            } else if (attempts.get(i).witness() instanceof Witness.Impossible) {
                equivalentTo[pairs.get(i).second()] = pairs.get(i).first();
            } else {
                setAside.add(pairs.get(i));
                effort.gaveUp(
                        List.of(
                                faults.get(pairs.get(i).first()),
                                faults.get(pairs.get(i).second())),
                        attempts.get(i).work(),
                        budget);
            }
        }
        partition.remove(fault -> equivalentTo[fault] != fault);
        while (!open.isEmpty() && !budget.isInterrupted()) {
            open = applyBlock(open);
        }
    }

    /** Packs the cubes into one block as far as they fit, and keeps its needed vectors. Returns what they leave open. */
    private List<Difference> applyBlock(List<Difference> differences) {
        List<Cube> packed = new ArrayList<>();
        int[] lanes =
                differences.stream().mapToInt(each -> pack(each.cube(), packed)).toArray();
        Block block = Block.of(packed.stream().map(cube -> cube.filled(random)).toList());
        simulator.load(block);
        long[] separating = new long[lanes.length];
        long kept = 0;
        for (int i = 0; i < lanes.length; i++) {
            Pair pair = differences.get(i).pair();
            separating[i] = simulator.distinguishing(faults.get(pair.first()), faults.get(pair.second()));
            if (lanes[i] >= 0 && (separating[i] >>> lanes[i] & 1) == 0) {
                throw new IllegalStateException("simulation refutes the vector found for " + pair);
            }
            kept |= lanes[i] >= 0 && (separating[i] & kept) == 0 ? 1L << lanes[i] : 0;
        }
        partition.refine(Block.of(add(block, kept)), budget);
        long applied = kept;
        return IntStream.range(0, lanes.length)
                .filter(i -> (separating[i] & applied) == 0)
                .mapToObj(differences::get)
                .toList();
    }

    /** Merges a cube into the first lane that it fits. Returns that lane, or -1. */
    private static int pack(Cube cube, List<Cube> lanes) {
        for (int lane = 0; lane < lanes.size(); lane++) {
            if (!lanes.get(lane).conflictsWith(cube)) {
                lanes.set(lane, lanes.get(lane).mergedWith(cube));
                return lane;
            }
        }
        if (lanes.size() == Block.LANES) {
            return -1;
        }
        lanes.add(cube);
        return lanes.size() - 1;
    }

    private List<Cube> add(Block block, long lanes) {
        List<Cube> chosen = BitSet.valueOf(new long[] {lanes}).stream()
                .mapToObj(block::vector)
                .toList();
        added.addAll(chosen);
        return chosen;
    }

    private Classes classes(List<Cube> vectors) {
        for (int fault = 0; fault < equivalentTo.length; fault++) {
            equivalentTo[fault] = equivalentTo[equivalentTo[fault]];
        }
        int[] sizes = Groups.sizes(equivalentTo);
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
        List<int[]> classes = Groups.of(equivalentTo, fault -> fault);
        return new Classes(classes, classes.size() - unseparated, undecided, vectors);
    }
}
