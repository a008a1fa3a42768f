package faultline.solver.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.simulation.Ternary;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.testing.RandomInquiries;
import faultline.solver.work.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DiagnosisTest {
    @Property(tries = 500, seed = "1")
    void listsEverySmallestSet(@ForAll long seed) {
        Inquiry inquiry = RandomInquiries.any(seed);
        List<Fault> expected = RandomInquiries.smallestSets(inquiry, inquiry.candidates());
        assertThat(Diagnoser.standard().diagnose(inquiry, Budget.unlimited().withThreads(2)))
                .isEqualTo(expected.isEmpty() ? new Diagnosis.Unexplained() : new Diagnosis.Explained(expected, true));
    }

    @Property(tries = 12, seed = "1")
    void agreesWithSatOnLargerCircuitsAndSets(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, 12, 50);
        Fault injected = RandomCircuits.fault(circuit, random, 7);
        List<Observation> log = RandomInquiries.log(circuit, injected, random.nextBoolean() ? 10 : 150, random);
        Inquiry inquiry = new Inquiry(circuit, log, SuspectSites.ALL, 4, 200);
        Findings findings = Findings.of(inquiry, seed, Budget.unlimited());
        Assume.that(findings.isComplete());
        assertThat(findings.sets()).isEqualTo(SetFormula.smallestSets(inquiry));
    }

    @Property(tries = 6, seed = "1")
    void aLimitOnWorkEndsTheSearchForManyFaultsAlikeOnAnyThreads(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, 12, 150);
        Fault injected = RandomCircuits.fault(circuit, random, 30);
        List<Observation> log = RandomInquiries.log(circuit, injected, 60, random);
        Inquiry inquiry = new Inquiry(circuit, log, SuspectSites.ALL, 30, 100_000);
        Budget budget = Budget.unlimited().withWorkLimit(1000);
        assertThat(Diagnoser.standard().diagnose(inquiry, budget))
                .isEqualTo(Diagnoser.standard()
                        .diagnose(
                                inquiry, Budget.unlimited().withWorkLimit(1000).withThreads(3)));
        assertThat(budget.work()).isLessThan(1200);
    }

    @Property(tries = 120, seed = "1")
    void collapsingLosesNoSetAndInventsNone(@ForAll long seed) {
        Inquiry any = RandomInquiries.any(seed);
        Inquiry inquiry =
                new Inquiry(any.circuit(), any.observations(), SuspectSites.ALL, any.maxFaults(), any.limit());
        FaultList list = new FaultList(inquiry.circuit());
        List<Fault> expanded = Findings.of(inquiry, seed, Budget.unlimited()).sets().stream()
                .flatMap(set -> everyChoiceOfMembers(set, list))
                .sorted()
                .toList();
        assertThat(expanded).isEqualTo(RandomInquiries.smallestSets(inquiry, list.all()));
    }

    @Property(tries = 120, seed = "1")
    void isCompleteOnlyWhenNothingIsLeftOut(@ForAll long seed) {
        Inquiry all = RandomInquiries.any(seed);
        Inquiry few = new Inquiry(all.circuit(), all.observations(), all.suspects(), all.maxFaults(), 2);
        List<Fault> every = Findings.of(all, seed, Budget.unlimited()).sets();
        Findings limited = Findings.of(few, seed, Budget.unlimited());
        assertThat(limited.sets()).hasSize(Math.min(2, every.size())).isSubsetOf(every);
        assertThat(limited.isComplete()).isEqualTo(every.size() <= 2);
        assertThat(Findings.of(few, seed, Budget.unlimited().withThreads(3))).isEqualTo(limited);
        AtomicInteger looks = new AtomicInteger(Math.floorMod(seed, 40));
        Findings cancelled =
                Findings.of(all, seed, Budget.unlimited().withCancellation(() -> looks.decrementAndGet() < 0));
        assertThat(every).containsAll(cancelled.sets());
        assertThat(!cancelled.isComplete() || cancelled.sets().equals(every)).isTrue();
    }

    @Property(tries = 120, seed = "1")
    void groupsExplanationsAndSplitsTheGroups(@ForAll long seed) {
        Inquiry inquiry = RandomInquiries.any(seed);
        BruteForce oracle = new BruteForce(inquiry.circuit());
        Findings findings = Findings.of(inquiry, seed, Budget.unlimited());
        List<Fault> suspects =
                findings.classes().stream().map(each -> each.get(0)).toList();
        for (List<Fault> members : findings.classes()) {
            assertThat(members)
                    .allMatch(set -> oracle.separating(set, members.get(0)).isEmpty());
            assertThat(suspects)
                    .filteredOn(set -> oracle.separating(set, members.get(0)).isEmpty())
                    .hasSize(1);
        }
        assertThat(findings.nextTest().isPresent()).isEqualTo(suspects.size() > 1);
        findings.nextTest().map(BruteForce::row).ifPresent(row -> {
            assertThat(oracle.isAllowed(row)).isTrue();
            assertThat(suspects.stream().map(set -> oracle.response(row, set)).distinct())
                    .hasSizeGreaterThan(1);
        });
    }

    @Property(tries = 120, seed = "1")
    void ranksSingleFaultsByFailuresExplainedAndMispredicted(@ForAll long seed) {
        Inquiry inquiry = RandomInquiries.any(seed);
        List<NearFault> expected = inquiry.candidates().stream()
                .map(fault -> scored(inquiry, fault))
                .filter(near -> near.explained() > 0)
                .sorted(Comparator.comparingLong(NearFault::unexplained)
                        .thenComparingLong(NearFault::mispredicted)
                        .thenComparing(NearFault::fault))
                .limit(3)
                .toList();
        Evidence evidence = new Evidence(inquiry.circuit(), inquiry.observations());
        assertThat(NearFault.ranked(evidence, inquiry.candidates(), 3, Budget.unlimited()))
                .isEqualTo(expected);
    }

    @Property(tries = 120, seed = "1")
    void locatesExactlyTheClassOfASingleFault(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Fault> faults = new FaultList(circuit).collapsed();
        Fault injected = faults.get(Math.floorMod(seed, faults.size()));
        Locator locator = new Locator(
                Inquiry.of(circuit, List.of()),
                vector -> Ternary.response(circuit, vector, injected),
                seed,
                Budget.unlimited());
        locator.run(TestSetGenerator.decideAll(circuit, faults, seed, Budget.unlimited())
                .vectors());
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> expected = oracle.tests(injected).isEmpty()
                ? List.of(Fault.NONE)
                : faults.stream()
                        .filter(fault -> oracle.separating(fault, injected).isEmpty())
                        .sorted()
                        .toList();
        assertThat(locator.isFinished()).isTrue();
        assertThat(locator.findings().classes()).containsExactly(expected);
    }

    private static Stream<Fault> everyChoiceOfMembers(Fault set, FaultList list) {
        Stream<Fault> choices = Stream.of(Fault.NONE);
        for (Fault single : set.singles()) {
            choices = choices.flatMap(
                    chosen -> list.members(single).stream().map(member -> Fault.allOf(List.of(chosen, member))));
        }
        return choices;
    }

    private static NearFault scored(Inquiry inquiry, Fault fault) {
        Circuit circuit = inquiry.circuit();
        int failures = 0;
        int explained = 0;
        int mispredicted = 0;
        for (Observation observation : inquiry.observations()) {
            Cube good = Ternary.response(circuit, observation.vector(), Fault.NONE);
            Cube faulty = Ternary.response(circuit, observation.vector(), fault);
            boolean located = false;
            boolean failsUnseen = false;
            for (int bit = 0; bit < good.width(); bit++) {
                int seen = observation.response().get(bit);
                boolean predicted = !circuit.isMasked(bit) && good.get(bit) != faulty.get(bit);
                boolean wrong = !circuit.isMasked(bit) && seen == 1 - good.get(bit);
                located |= wrong;
                failsUnseen |= predicted && seen == Cube.X;
                failures += wrong ? 1 : 0;
                explained += wrong && predicted ? 1 : 0;
                mispredicted += predicted && seen == good.get(bit) ? 1 : 0;
            }
            failures += observation.failed() && !located ? 1 : 0;
            explained += observation.failed() && !located && failsUnseen ? 1 : 0;
        }
        return new NearFault(fault, explained, failures - explained, mispredicted);
    }
}
