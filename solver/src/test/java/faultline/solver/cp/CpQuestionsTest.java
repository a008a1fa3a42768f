package faultline.solver.cp;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.diagnosis.Classes;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.sat.Witness;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CpQuestionsTest {
    @Property(tries = 120, seed = "1")
    void oneQueryOverSetsSplitsAGroupExactlyWhenBruteForceCan(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        Fault first = RandomCircuits.fault(circuit, random, 2);
        List<Fault> group = new ArrayList<>(List.of(first));
        new FaultList(circuit)
                .all().stream()
                        .filter(other -> oracle.separating(first, other).isEmpty())
                        .limit(4)
                        .forEach(group::add);
        random.ints(group.size() == 1 ? 2 : random.nextInt(2))
                .forEach(unused -> group.add(RandomCircuits.fault(circuit, random, 2)));
        BitSet splitting = new BitSet();
        group.forEach(other -> splitting.or(oracle.separating(first, other)));

        Witness witness = new GroupModel(circuit, group).solve(Long.MAX_VALUE, Budget.unlimited());
        assertThat(witness instanceof Witness.Impossible).isEqualTo(splitting.isEmpty());
        if (!splitting.isEmpty()) {
            assertThat(oracle.fillings(((Witness.Found) witness).cube()).stream())
                    .allMatch(splitting::get);
        }
    }

    @Property(tries = 25, seed = "1")
    void classesEqualThoseOfTheFirstEngine(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Fault> faults = new FaultList(circuit).collapsed();
        assertThat(new CpDiagnoser()
                        .classes(circuit, faults, List.of(), 1, Budget.unlimited())
                        .of(faults))
                .isEqualTo(Classes.of(circuit, faults, List.of(), 1, Budget.unlimited())
                        .of(faults));
    }

    @Property(tries = 150, seed = "1")
    void decidesSingleAndMultipleFaultsAsBruteForceDoes(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce oracle = new BruteForce(circuit);
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 6; i++) {
            Fault fault = RandomCircuits.fault(circuit, random, 1 + i % 3);
            Verdict verdict = CpQuestions.decide(circuit, fault, Budget.unlimited());
            assertThat(FaultStatus.of(verdict)).isEqualTo(oracle.status(fault));
            assertThat(FaultStatus.of(verdict))
                    .isEqualTo(FaultStatus.of(new TestGenerator(circuit).decide(fault, Budget.unlimited())));
            if (verdict instanceof Verdict.Detected test) {
                assertThat(oracle.detects(test.cube(), fault)).isTrue();
            }
        }
    }

    @Property(tries = 150, seed = "1")
    void separatesExactlyThePairsThatBruteForceDoes(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce oracle = new BruteForce(circuit);
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 6; i++) {
            Fault a = RandomCircuits.fault(circuit, random, 1 + i % 3);
            Fault b = i == 0 ? new FaultList(circuit).representative(a) : RandomCircuits.fault(circuit, random, 2);
            Witness witness = CpQuestions.separate(circuit, a, b, Budget.unlimited());
            BitSet separating = oracle.separating(a, b);
            if (witness instanceof Witness.Found found) {
                assertThat(oracle.fillings(found.cube()).stream()).allMatch(separating::get);
            } else {
                assertThat(witness).isEqualTo(Witness.IMPOSSIBLE);
                assertThat(separating.stream()).isEmpty();
            }
        }
    }

    /** Larger circuits take the search through several turns, and it can be cancelled in any of them. */
    @Property(tries = 40, seed = "1")
    void aCancelledSearchNeverClaimsAProofThatItLacks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, 14, 150);
        Fault fault = RandomCircuits.fault(circuit, random, 1);
        FaultStatus truth = FaultStatus.of(new TestGenerator(circuit).decide(fault, Budget.unlimited()));
        assertThat(FaultStatus.of(CpQuestions.decide(circuit, fault, Budget.unlimited())))
                .isEqualTo(truth);
        for (int polls : new int[] {0, 1, 3, 10}) {
            AtomicInteger left = new AtomicInteger(polls);
            Budget budget = Budget.unlimited().withCancellation(() -> left.getAndDecrement() <= 0);
            assertThat(FaultStatus.of(CpQuestions.decide(circuit, fault, budget)))
                    .isIn(FaultStatus.UNDECIDED, polls == 0 ? FaultStatus.UNDECIDED : truth);
        }
    }
}
