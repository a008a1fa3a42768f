package faultline.solver.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.sat.Witness;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ClassesTest {
    @Property(tries = 150, seed = "1")
    void separatesTwoFaultsExactlyWhenSomeVectorDoes(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        Differentiator differentiator = new Differentiator(circuit);
        for (int i = 0; i < 10; i++) {
            Fault a = RandomCircuits.fault(circuit, random, 3);
            Fault b = i == 0 ? Fault.NONE : RandomCircuits.fault(circuit, random, 2);
            Witness witness = differentiator.separate(a, b, Budget.unlimited());
            assertThat(witness instanceof Witness.Impossible)
                    .isEqualTo(oracle.separating(a, b).isEmpty());
            if (witness instanceof Witness.Found found) {
                BitSet confusing = oracle.fillings(found.cube());
                confusing.andNot(oracle.separating(a, b));
                assertThat(confusing.stream()).isEmpty();
            }
        }
    }

    /** With up to nine inputs, the random vectors that come first leave much to SAT. */
    @Property(tries = 25, seed = "1")
    void findsTheClassesOfTheTruthTables(@ForAll long seed, @ForAll boolean restricted) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit free = RandomCircuits.of(random, random.nextInt(1, 10), random.nextInt(1, 25));
        Circuit circuit = restricted ? RandomCircuits.restrict(free, random) : free;
        List<Fault> faults = new ArrayList<>(new FaultList(circuit).collapsed());
        faults.add(RandomCircuits.fault(circuit, random, 3));
        BruteForce oracle = new BruteForce(circuit);
        List<Cube> every =
                IntStream.range(0, oracle.rows()).mapToObj(oracle::vector).toList();
        List<List<Fault>> expected = groups(oracle, faults, every, response -> response);
        Classes toppedUp = Classes.toppingUp(circuit, faults, List.of(), seed, Budget.unlimited());
        Classes quick =
                Classes.of(circuit, faults, List.of(), seed, Budget.unlimited().withThreads(2));
        Budget noProofs = Budget.unlimited().withWorkLimit(0);
        Classes recalled = quick.toppingUpOthers(circuit, faults, toppedUp.vectors(), seed, noProofs);
        for (Classes classes : List.of(toppedUp, quick, recalled)) {
            assertThat(classes.of(faults)).isEqualTo(expected);
            assertThat(groups(oracle, faults, classes.vectors(), response -> response))
                    .isEqualTo(expected);
            assertThat(classes.undecidedPairs()).isEqualTo(0);
            assertThat(classes.vectors()).allMatch(vector -> oracle.isAllowed(BruteForce.row(vector)));
        }
    }

    @Property(tries = 150, seed = "1")
    void countsTheSyndromesOfDetectedFaults(@ForAll long seed, @ForAll Dictionary dictionary) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> faults = new FaultList(circuit).collapsed();
        List<Cube> vectors = Stream.generate(() -> RandomCircuits.vector(circuit, random))
                .limit(random.nextBoolean() ? random.nextInt(6) : 70)
                .toList();
        List<Fault> detected = faults.stream()
                .filter(fault -> vectors.stream().anyMatch(vector -> oracle.detects(vector, fault)))
                .toList();
        List<List<Fault>> groups = groups(
                oracle, detected, vectors, failing -> dictionary == Dictionary.PASS_FAIL ? failing.isEmpty() : failing);
        Syndromes syndromes = Syndromes.of(circuit, faults, vectors, dictionary, Budget.unlimited());
        assertThat(syndromes.detected()).isEqualTo(detected.size());
        assertThat(syndromes.count()).isEqualTo(groups.size());
        assertThat(syndromes.largestGroup())
                .isEqualTo(groups.stream().mapToInt(List::size).max().orElse(0));
    }

    /** Each pair is then decided on a slice, and one vector serves pairs in many copies. */
    @Property(tries = 8, seed = "1")
    void findsEachCopysClassesAmongManyCopies(@ForAll long seed) {
        int copies = 70;
        Circuit unit = RandomCircuits.plain(seed);
        BruteForce oracle = new BruteForce(unit);
        List<Cube> every =
                IntStream.range(0, oracle.rows()).mapToObj(oracle::vector).toList();
        List<Fault> testable = new FaultList(unit)
                .collapsed().stream()
                        .filter(fault -> !oracle.tests(fault).isEmpty())
                        .toList();
        int detectable = groups(oracle, testable, every, response -> response).size();
        Circuit circuit = RandomCircuits.sideBySide(unit, copies);
        List<Fault> faults = Stream.concat(Stream.of(Fault.NONE), new FaultList(circuit).collapsed().stream())
                .toList();

        Classes classes = Classes.toppingUp(
                circuit, faults, List.of(), seed, Budget.unlimited().withThreads(2));

        assertThat(classes.count()).isEqualTo(1 + copies * detectable);
        assertThat(classes.undecidedPairs()).isEqualTo(0);
        assertThat(Syndromes.of(circuit, faults, classes.vectors(), Dictionary.FULL_RESPONSE, Budget.unlimited())
                        .count())
                .isEqualTo(copies * detectable);
    }

    @Property(tries = 30, seed = "1")
    void provesNoEquivalenceWithoutWork(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        Fault fault = RandomCircuits.fault(circuit, new SplittableRandom(seed), 2);
        Differentiator differentiator = new Differentiator(circuit);

        assertThat(differentiator.separate(fault, fault, Budget.unlimited().withWorkLimit(0)))
                .isEqualTo(Witness.UNDECIDED);
        assertThat(differentiator.separate(fault, fault, Budget.unlimited().withWorkLimit(1000)))
                .isEqualTo(Witness.IMPOSSIBLE);
    }

    @Property(tries = 30, seed = "1")
    void claimsOnlyWhatHoldsWheneverItIsStopped(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Fault> faults = new FaultList(circuit).all();
        BruteForce oracle = new BruteForce(circuit);
        AtomicInteger looks = new AtomicInteger(new SplittableRandom(seed).nextInt(40));

        Classes classes = Classes.toppingUp(
                circuit,
                faults,
                List.of(),
                seed,
                Budget.unlimited().withCancellation(() -> looks.decrementAndGet() < 0));

        assertThat(classes.of(faults))
                .allMatch(members -> members.stream()
                        .allMatch(fault ->
                                oracle.separating(members.get(0), fault).isEmpty()));
        assertThat(classes.syndromes())
                .isLessThanOrEqualTo(groups(oracle, faults, classes.vectors(), response -> response)
                        .size());
    }

    @Property(tries = 20, seed = "1")
    void claimsNothingOnceCancelled(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Fault> faults = new FaultList(circuit).all();
        Classes classes =
                Classes.of(circuit, faults, List.of(), seed, Budget.unlimited().withCancellation(() -> true));
        assertThat(classes.count()).isEqualTo(faults.size());
        assertThat(classes.syndromes()).isEqualTo(1);
        assertThat(classes.undecidedPairs()).isEqualTo(faults.size() * (faults.size() - 1L) / 2);
    }

    private static List<List<Fault>> groups(
            BruteForce oracle, List<Fault> faults, List<Cube> vectors, Function<BitSet, Object> recorded) {
        int[] rows = vectors.stream()
                .mapToInt(BruteForce::row)
                .filter(oracle::isAllowed)
                .toArray();
        Map<List<Object>, List<Fault>> groups = new LinkedHashMap<>();
        for (Fault fault : faults) {
            List<Object> syndrome = new ArrayList<>();
            for (int row : rows) {
                BitSet failing = (BitSet) oracle.response(row, fault).clone();
                failing.xor(oracle.response(row, Fault.NONE));
                syndrome.add(recorded.apply(failing));
            }
            groups.computeIfAbsent(syndrome, key -> new ArrayList<>()).add(fault);
        }
        return List.copyOf(groups.values());
    }
}
