package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * For each of a growing list of faults, the good values that all its tests have. Two faults that need opposite values on
 * a node share no test, and one proof of a value serves hundreds of pairs. A fault is its position in the list.
 *
 * <p>A value that every test so far has is <em>suspected</em>. It is proven when no test has the opposite, and a test that
 * does have it clears other suspects too. Values are {@code 2 * node + value}.
 */
final class NecessaryValues {
    private static final int FIRST_TESTS = 8;
    private static final long EVEN_BITS = 0x5555555555555555L;
    private static final int ANY_TEST = -1;

    /** Finds tests of one fault. */
    interface Tests {
        /** One that gives the good circuit this value, or any if that is negative. They should vary widely. */
        Witness with(int value, SplittableRandom random, Budget budget);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Row(long[] suspected, long[] proven) {}

    private final Circuit circuit;
    private final Workers<Tools> workers;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final int words;
    private long tasksRun;

    private record Tools(Function<Fault, Tests> tests, Simulator simulator) {}

    /** The supplier is asked once for each thread. */
    NecessaryValues(Circuit circuit, Supplier<Function<Fault, Tests>> tests, int threads) {
        this.circuit = circuit;
        workers = new Workers<>(threads, () -> new Tools(tests.get(), new Simulator(circuit)));
        words = 2 * circuit.nodeCount() / Long.SIZE + 1;
    }

    int size() {
        return faults.size();
    }

    Fault fault(int index) {
        return faults.get(index);
    }

    /** Adds the faults in order, as far as the budget goes. Returns how many it added. */
    int add(List<Fault> more, Budget budget) {
        long[] all = new long[words];
        for (int node = 0; node < circuit.nodeCount(); node++) {
            // A buffer or an inverter only repeats what its source says.
            all[node >> 5] |= circuit.pinEnd(node) - circuit.pinStart(node) == 1 ? 0 : 3L << (2 * node);
        }
        int[] anyTests = IntStream.range(0, FIRST_TESTS).map(i -> ANY_TEST).toArray();
        List<Optional<Row>> fresh = examine(more, i -> new Row(all, new long[words]), i -> anyTests, budget);
        fresh.stream().takeWhile(Optional::isPresent).forEach(row -> rows.add(row.orElseThrow()));
        int added = rows.size() - faults.size();
        faults.addAll(more.subList(0, added));
        return added;
    }

    boolean mayClash(int a, int b) {
        return clash(rows.get(a).suspected, rows.get(b).suspected);
    }

    boolean provenToClash(int a, int b) {
        return clash(rows.get(a).proven, rows.get(b).proven);
    }

    /** Tries to prove one clash for each pair of the members that has none. Returns the members that it worked on. */
    int[] prove(int[] members, Budget budget) {
        long[][] planned = plan(members);
        budget.spend(Work.ofSteps((long) members.length * members.length * words / 16));
        int[] busy = IntStream.range(0, members.length)
                .filter(i -> !Arrays.equals(planned[i], rows.get(members[i]).proven))
                .toArray();
        List<Optional<Row>> results = examine(
                Arrays.stream(busy).mapToObj(i -> faults.get(members[i])).toList(),
                i -> rows.get(members[busy[i]]),
                i -> BitSet.valueOf(planned[busy[i]]).stream().toArray(),
                budget);
        for (int i = 0; i < busy.length; i++) {
            rows.set(members[busy[i]], results.get(i).orElse(rows.get(members[busy[i]])));
        }
        return Arrays.stream(busy).map(i -> members[i]).toArray();
    }

    /** Prefers the nodes that part the members most evenly, and values that are planned already. */
    private long[][] plan(int[] members) {
        int[] holders = new int[words * Long.SIZE];
        Arrays.stream(members)
                .forEach(member ->
                        BitSet.valueOf(rows.get(member).suspected).stream().forEach(value -> holders[value]++));
        long[][] planned = Arrays.stream(members)
                .mapToObj(member -> rows.get(member).proven.clone())
                .toArray(long[][]::new);
        for (int i = 0; i < members.length; i++) {
            for (int j = 0; j < i; j++) {
                int value = clash(planned[i], planned[j])
                        ? -1
                        : bestClash(rows.get(members[i]), rows.get(members[j]), planned[i], planned[j], holders);
                if (value >= 0) {
                    planned[i][value >> 6] |= 1L << value;
                    planned[j][value >> 6] |= 1L << (value ^ 1);
                }
            }
        }
        return planned;
    }

    private int bestClash(Row a, Row b, long[] plannedA, long[] plannedB, int[] holders) {
        int best = -1;
        long bestScore = 0;
        for (int word = 0; word < words; word++) {
            long half = plannedA[word] | opposites(plannedB[word]);
            for (long rest = a.suspected[word] & opposites(b.suspected[word]); rest != 0; rest &= rest - 1) {
                int value = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
                long score = (long) holders[value] * holders[value ^ 1] + ((half >>> value & 1) << 40);
                if (score > bestScore) {
                    best = value;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** Empty for each fault that the budget cut off. */
    private List<Optional<Row>> examine(
            List<Fault> chosen, IntFunction<Row> known, IntFunction<int[]> values, Budget budget) {
        long firstTask = tasksRun;
        tasksRun += chosen.size();
        return workers.map(chosen.size(), budget, (tools, i, own) -> {
            if (own.isExhausted()) {
                return Optional.empty();
            }
            Row row = new Row(
                    known.apply(i).suspected.clone(), known.apply(i).proven.clone());
            examine(
                    row,
                    values.apply(i),
                    tools.tests.apply(chosen.get(i)),
                    tools.simulator,
                    Seeds.stream(1, firstTask + i),
                    own);
            return own.isExhausted() ? Optional.empty() : Optional.of(row);
        });
    }

    private void examine(
            Row row, int[] values, Tests tests, Simulator simulator, SplittableRandom random, Budget budget) {
        List<Cube> samples = new ArrayList<>();
        for (int value : values) {
            if (value == ANY_TEST) {
                if (tests.with(ANY_TEST, random, budget) instanceof Witness.Found found) {
                    samples.addAll(fillings(found.cube(), Block.LANES / FIRST_TESTS, random));
                }
            } else if (((row.suspected[value >> 6] & ~row.proven[value >> 6]) >>> value & 1) != 0) {
                Witness opposite = tests.with(value ^ 1, random, budget);
                if (opposite instanceof Witness.Impossible) {
                    row.proven[value >> 6] |= 1L << value;
                } else {
                    row.suspected[value >> 6] &= ~(1L << value);
                }
                if (opposite instanceof Witness.Found found) {
                    clear(row, Block.fillings(found.cube(), random), simulator, budget);
                }
            }
        }
        if (!samples.isEmpty()) {
            clear(row, Block.of(samples), simulator, budget);
        } else if (values[0] == ANY_TEST) {
            Arrays.fill(row.suspected, 0);
        }
    }

    private static List<Cube> fillings(Cube cube, int count, SplittableRandom random) {
        return IntStream.range(0, count)
                .mapToObj(i -> i < 2 ? cube.filled(i == 1) : cube.filled(random))
                .toList();
    }

    private void clear(Row row, Block tests, Simulator simulator, Budget budget) {
        simulator.load(tests);
        for (int node = 0; node < circuit.nodeCount(); node++) {
            long ones = simulator.value(node) & tests.lanes();
            row.suspected[node >> 5] &= ~(((ones != 0 ? 1L : 0) | (ones != tests.lanes() ? 2L : 0)) << (2 * node));
        }
        budget.spend(Work.ofSteps(circuit.nodeCount()));
    }

    private static boolean clash(long[] a, long[] b) {
        for (int word = 0; word < a.length; word++) {
            if ((a[word] & opposites(b[word])) != 0) {
                return true;
            }
        }
        return false;
    }

    private static long opposites(long values) {
        return (values & EVEN_BITS) << 1 | (values >>> 1 & EVEN_BITS);
    }
}
