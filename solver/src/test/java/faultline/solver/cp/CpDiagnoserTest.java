package faultline.solver.cp;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.diagnosis.Diagnoser;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Observation;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.testing.RandomInquiries;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CpDiagnoserTest {
    @Property(tries = 300, seed = "1")
    void listsEverySmallestSetThatBruteForceFinds(@ForAll long seed) {
        Inquiry inquiry = RandomInquiries.any(seed);
        List<Fault> expected = RandomInquiries.smallestSets(inquiry, inquiry.candidates());
        assertThat(new CpDiagnoser().diagnose(inquiry, Budget.unlimited()))
                .isEqualTo(expected.isEmpty() ? new Diagnosis.Unexplained() : new Diagnosis.Explained(expected, true));
    }

    @Property(tries = 40, seed = "1")
    void agreesWithTheOtherEngineBeyondBruteForce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, 12, 90);
        Fault injected = RandomCircuits.fault(circuit, random, 3);
        List<Observation> observations = RandomInquiries.log(circuit, injected, random.nextInt(20, 150), random);
        Inquiry inquiry = new Inquiry(circuit, observations, SuspectSites.ALL, 3, Integer.MAX_VALUE);
        assertThat(new CpDiagnoser().diagnose(inquiry, Budget.unlimited()))
                .isInstanceOf(Diagnosis.Explained.class)
                .isEqualTo(Diagnoser.standard().diagnose(inquiry, Budget.unlimited()));
    }

    @Property(tries = 150, seed = "1")
    void isCompleteOnlyWhenNothingIsLeftOut(@ForAll long seed) {
        Inquiry all = RandomInquiries.any(seed);
        Diagnosis whole = new CpDiagnoser().diagnose(all, Budget.unlimited());
        Inquiry few = new Inquiry(all.circuit(), all.observations(), all.suspects(), all.maxFaults(), 2);
        AtomicInteger polls = new AtomicInteger(Math.floorMod(seed, 60));
        Diagnosis cut =
                new CpDiagnoser().diagnose(few, Budget.unlimited().withCancellation(() -> polls.decrementAndGet() < 0));
        if (cut instanceof Diagnosis.Explained some && !some.complete()) {
            assertThat(some.sets()).hasSizeLessThanOrEqualTo(2).isSubsetOf(((Diagnosis.Explained) whole).sets());
        } else if (cut instanceof Diagnosis.Undecided open) {
            assertThat(whole instanceof Diagnosis.Explained found ? found.size() : Integer.MAX_VALUE)
                    .isGreaterThan(open.ruledOut());
        } else {
            assertThat(cut).isEqualTo(whole);
        }
    }
}
