package faultline.solver.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SimulationTest {
    @Property(tries = 60, seed = "1")
    void aLongRunCountsTheDetectionsThatBruteForceDoes(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> faults = new FaultList(circuit).all();
        List<Cube> vectors = Stream.generate(() -> RandomCircuits.vector(circuit, random))
                .limit(random.nextInt(3500, 7000))
                .toList();
        List<BitSet> tests = faults.stream().map(oracle::tests).toList();
        int[] rows = vectors.stream().mapToInt(BruteForce::row).toArray();
        List<BitSet> heard = Stream.generate(BitSet::new).limit(faults.size()).toList();
        FaultSimulation simulation = new FaultSimulation(circuit, faults, 2);
        simulation.run(Block.split(vectors), simulation.everyFault(), Budget.unlimited(), (fault, block, lanes) -> {
            BitSet.valueOf(new long[] {lanes}).stream()
                    .forEach(lane -> heard.get(fault).set(Block.LANES * block + lane));
            return true;
        });
        for (int fault = 0; fault < faults.size(); fault++) {
            BitSet expected = new BitSet();
            for (int i = 0; i < rows.length; i++) {
                expected.set(i, tests.get(fault).get(rows[i]));
            }
            assertThat(heard.get(fault)).isEqualTo(expected);
        }
    }

    @Property(tries = 300, seed = "1")
    void detectionEqualsBruteForceInAnyOrderOfAsking(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        Detector detector = new Detector(circuit);
        List<Fault> faults = new ArrayList<>(new FaultList(circuit).all());
        IntStream.range(0, 10).forEach(i -> faults.add(RandomCircuits.fault(circuit, random, 4)));
        for (int round = 0; round < 2; round++) {
            int[] rows = random.ints(random.nextInt(1, 65), 0, oracle.rows()).toArray();
            detector.load(Block.of(Arrays.stream(rows).mapToObj(oracle::vector).toList()));
            Collections.shuffle(faults, new Random(seed + round));
            for (Fault fault : faults) {
                BitSet tests = oracle.tests(fault);
                long expected = lanesWhere(rows, tests::get);
                long some = random.nextLong();
                if (fault.isSingle()) {
                    assertThat(detector.detecting(fault.member(0), some)).isEqualTo(expected & some);
                }
                assertThat(detector.detecting(fault)).isEqualTo(expected);
            }
        }
    }

    @Property(tries = 40, seed = "1")
    void aLongListIsSharedOutAndKeepsItsOrder(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> faults = new ArrayList<>(new FaultList(circuit).all());
        faults.add(RandomCircuits.fault(circuit, random, 4));
        int[] rows = random.ints(64, 0, oracle.rows()).toArray();
        long[] expected = faults.stream()
                .mapToLong(fault -> lanesWhere(rows, oracle.tests(fault)::get))
                .toArray();
        int[] chosen = random.ints(3000, 0, faults.size()).toArray();
        Block block = Block.of(Arrays.stream(rows).mapToObj(oracle::vector).toList());
        assertThat(new FaultSimulation(circuit, faults, 3).detecting(block, chosen))
                .isEqualTo(Arrays.stream(chosen)
                        .mapToLong(fault -> expected[fault])
                        .toArray());
    }

    @Example
    void anInterruptionInsideALongBlockReportsNothingOfIt() {
        Circuit circuit = RandomCircuits.plain(1);
        List<Fault> faults = new FaultList(circuit).all();
        int[] chosen = new SplittableRandom(1).ints(100_000, 0, faults.size()).toArray();
        List<Block> block = List.of(Block.fillings(Cube.unspecified(circuit.inputCount()), new SplittableRandom(1)));
        AtomicInteger looks = new AtomicInteger();
        Budget budget = Budget.unlimited().withCancellation(() -> looks.incrementAndGet() > 1);
        List<Integer> heard = new ArrayList<>();
        assertThat(new FaultSimulation(circuit, faults, 2)
                        .run(block, chosen, budget, (fault, index, lanes) -> heard.add(fault)))
                .isFalse();
        assertThat(heard).isEmpty();
    }

    @Property(tries = 300, seed = "1")
    void responsesOfMultipleFaultsEqualBruteForce(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        int[] rows = random.ints(64, 0, oracle.rows()).toArray();
        Simulator simulator = new Simulator(circuit);
        simulator.load(Block.of(Arrays.stream(rows).mapToObj(oracle::vector).toList()));
        Fault a = RandomCircuits.fault(circuit, random, 4);
        Fault b = RandomCircuits.fault(circuit, random, 4);
        long[] responses = simulator.responses(a);
        for (int bit = 0; bit < responses.length; bit++) {
            int node = circuit.outputNode(bit);
            assertThat(responses[bit]).isEqualTo(lanesWhere(rows, row -> oracle.values(row, a)[node]));
        }
        assertThat(simulator.distinguishing(a, b)).isEqualTo(lanesWhere(rows, oracle.separating(a, b)::get));
    }

    @Property(tries = 50, seed = "1")
    void aBlockGivesBackWideVectors(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Cube empty = Cube.unspecified(random.nextInt(1, 200));
        List<Cube> vectors = Stream.generate(() -> empty.filled(random))
                .limit(random.nextInt(1, 65))
                .toList();
        Block block = Block.of(vectors);
        assertThat(IntStream.range(0, vectors.size()).mapToObj(block::vector)).isEqualTo(vectors);
    }

    private static long lanesWhere(int[] rows, IntPredicate holds) {
        return IntStream.range(0, rows.length)
                .filter(lane -> holds.test(rows[lane]))
                .mapToLong(lane -> 1L << lane)
                .sum();
    }
}
