package faultline.solver.compaction.covering;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Dictionary;
import faultline.solver.diagnosis.Failures;
import faultline.solver.diagnosis.Partition;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every two faults that the pool's full responses tell apart must stay apart (Shukoor and Agrawal, 2009). A pair gets a
 * row only when a subset confuses it. So no row is ever written for faults that are independent in the generalized
 * sense, which no vector detects with the same response: detection alone separates them.
 */
final class ResolutionNeeds implements Needs {
    /** A fault is paired with this many of those before it in its group. */
    private static final int PARTNERS = 4;

    private static final int MOST_PAIRS = 20_000;

    /** A subset seldom confuses a pair that more than one test in this many tells apart. */
    private static final int SPARSENESS = 8;

    private final Circuit circuit;
    private final List<Cube> pool;
    /** One fault for each syndrome of the pool, the good circuit's among them. */
    private final List<Fault> distinct;

    private record Pair(int first, int second) {}

    /** The pool is of full vectors. */
    ResolutionNeeds(Circuit circuit, List<Fault> faults, List<Cube> pool, Budget budget) {
        this.circuit = circuit;
        this.pool = pool;
        List<Fault> all = Stream.concat(Stream.of(Fault.NONE), faults.stream()).toList();
        BitSet repeated = new BitSet();
        groups(all, pool, budget).forEach(group -> Arrays.stream(group).skip(1).forEach(repeated::set));
        distinct = Arrays.stream(Failures.byRegion(circuit, all))
                .filter(fault -> !repeated.get(fault))
                .mapToObj(all::get)
                .toList();
    }

    @Override
    public List<Row> unmetBy(BitSet chosen, Budget budget) {
        List<Pair> pairs = groups(distinct, Needs.select(pool, chosen), budget).stream()
                .flatMap(ResolutionNeeds::pairs)
                .limit(Math.min(MOST_PAIRS, 1 + (long) SPARSENESS * ENTRIES / Math.max(1, pool.size())))
                .toList();
        if (pairs.isEmpty()) {
            return List.of();
        }
        int[] involved = pairs.stream()
                .flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()))
                .sorted()
                .distinct()
                .toArray();
        List<Block> blocks = Block.split(pool);
        long[][] separating = new long[pairs.size()][blocks.size()];
        new Workers<>(budget.threads(), () -> new Failures(circuit)).forEach(blocks.size(), (failures, block) -> {
            if (!budget.isInterrupted()) {
                failures.load(blocks.get(block));
                long[][] signatures = new long[distinct.size()][];
                Arrays.stream(involved).forEach(i -> signatures[i] = failures.laneSignatures(distinct.get(i)));
                for (int i = 0; i < separating.length; i++) {
                    Pair pair = pairs.get(i);
                    separating[i][block] = differing(signatures[pair.first()], signatures[pair.second()]);
                }
            }
        });
        budget.spend(Work.ofSteps(blocks.size() * (circuit.nodeCount() + 300L * involved.length)));
        return Arrays.stream(separating)
                .map(lanes -> new Row(BitSet.valueOf(lanes).stream().toArray(), 1))
                .toList();
    }

    private List<int[]> groups(List<Fault> faults, List<Cube> vectors, Budget budget) {
        Partition partition = new Partition(circuit, faults, Dictionary.FULL_RESPONSE, budget.threads());
        partition.refine(vectors, budget);
        return partition.groups();
    }

    private static Stream<Pair> pairs(int[] group) {
        return IntStream.range(1, group.length)
                .boxed()
                .flatMap(
                        i -> IntStream.range(Math.max(0, i - PARTNERS), i).mapToObj(j -> new Pair(group[j], group[i])));
    }

    private static long differing(long[] some, long[] others) {
        long lanes = 0;
        for (int lane = 0; lane < Block.LANES; lane++) {
            lanes |= some[lane] == others[lane] ? 0 : 1L << lane;
        }
        return lanes;
    }
}
