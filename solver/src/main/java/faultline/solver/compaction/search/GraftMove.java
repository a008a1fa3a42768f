package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Forces a missed target into the set. It lays a test for it over many vectors at once, takes the one that loses least, and
 * then wins back what that one lost.
 */
final class GraftMove implements Move {

    private final boolean exact;

    /** If {@code exact}, Sat4j looks for a vector that meets the lost targets together; else tests are added one by one. */
    GraftMove(boolean exact) {
        this.exact = exact;
    }

    @Override
    public Optional<Proposal> propose(
            DetectionTable table, int unused, Workbench bench, SplittableRandom random, Budget budget) {
        int[] missed = table.missed();
        if (missed.length == 0) {
            return Optional.empty();
        }
        int target = missed[random.nextInt(missed.length)];
        int[] hosts = Move.sample(
                IntStream.range(0, table.size())
                        .filter(vector -> !table.meets(vector, target))
                        .toArray(),
                exact ? SearchTuning.EXACT_HOSTS : Block.LANES,
                random);
        if (hosts.length == 0) {
            return Optional.empty();
        }
        bench.loadGuides(Arrays.stream(hosts).mapToObj(table::vector).toList());
        List<Cube> tests = tests(table, target, hosts, bench, random);
        int lane = cheapestHost(table, target, hosts, tests, bench, random);
        Repair repair =
                exact ? new ExactRepair(bench, lane, budget) : new StepwiseRepair(bench, lane, tests.get(lane), random);
        return repaired(table, hosts[lane], target, repair, bench);
    }

    /** A test for each host: some made for that host, and for the others whichever of those is nearest. */
    private static List<Cube> tests(
            DetectionTable table, int target, int[] hosts, Workbench bench, SplittableRandom random) {
        List<Cube> tests = new ArrayList<>();
        for (int lane = 0; lane < hosts.length; lane++) {
            if (lane < SearchTuning.GRAFT_OWN_TESTS) {
                bench.startNear(lane, random);
                bench.addTest(table.target(target), SearchTuning.GRAFT_CONFLICTS, random);
                tests.add(bench.search.cube());
            } else {
                Cube host = table.vector(hosts[lane]);
                tests.add(Collections.min(
                        tests.subList(0, SearchTuning.GRAFT_OWN_TESTS), Comparator.comparingInt(host::conflictCount)));
            }
        }
        return tests;
    }

    private static int cheapestHost(
            DetectionTable table, int target, int[] hosts, List<Cube> tests, Workbench bench, SplittableRandom random) {
        bench.load(Block.of(IntStream.range(0, hosts.length)
                .mapToObj(lane -> tests.get(lane).filled(table.vector(hosts[lane])))
                .toList()));
        long meeting = bench.meeting(table, target, -1L);
        int best = 0;
        double bestLoss = Double.MAX_VALUE;
        for (int lane = 0; lane < hosts.length; lane++) {
            // The noise lets other hosts be tried when the cheapest cannot be repaired.
            double scale = 1 + SearchTuning.GRAFT_NOISE * random.nextDouble();
            double loss = (meeting >>> lane & 1) == 0 ? scale * 2 * table.weight(target) : 0;
            for (int essential : table.essential(hosts[lane])) {
                if (loss >= bestLoss) {
                    break;
                }
                loss += bench.meeting(table, essential, 1L << lane) == 0 ? scale * table.weight(essential) : 0;
            }
            if (loss < bestLoss) {
                best = lane;
                bestLoss = loss;
            }
        }
        return best;
    }

    /** Adds only the targets that simulation shows lost, round by round, and keeps the best vector on the way. */
    private static Optional<Proposal> repaired(
            DetectionTable table, int host, int target, Repair repair, Workbench bench) {
        int[] essential = table.essential(host);
        Set<Integer> asked = new HashSet<>(Set.of(target));
        List<Target> lost = List.of(table.target(target));
        Cube best = null;
        long bestLoss = Long.MAX_VALUE;
        for (int round = 0; round < SearchTuning.REPAIR_ROUNDS && !lost.isEmpty() && repair.add(lost); round++) {
            Cube vector = repair.cube().filled(table.vector(host));
            bench.load(vector);
            int[] unmet = bench.unmet(table, essential);
            long loss = Arrays.stream(unmet).mapToLong(table::weight).sum();
            if (loss < bestLoss && bench.meeting(table, target, 1) != 0) {
                best = vector;
                bestLoss = loss;
            }
            lost = Arrays.stream(unmet)
                    .boxed()
                    .filter(essentialTarget -> !asked.contains(essentialTarget))
                    .sorted(Comparator.comparingInt(essentialTarget -> -table.weight(essentialTarget)))
                    .limit(repair.targetsPerRound())
                    .filter(asked::add)
                    .map(table::target)
                    .toList();
        }
        return Optional.ofNullable(best).map(vector -> new Proposal(host, vector));
    }
}
