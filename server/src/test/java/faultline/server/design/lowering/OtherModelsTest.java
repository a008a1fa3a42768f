package faultline.server.design.lowering;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.design.Part;
import faultline.server.jobs.AtpgJob;
import faultline.server.jobs.ClassesJob;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.jobs.RequiredDetections;
import faultline.server.jobs.TestJob;
import faultline.server.testing.RandomNetlists;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Recipe;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Compares every kind of answer about slow lines and bridges with {@link TwoCycleSimulator} on all tests. */
class OtherModelsTest {
    private static final Budget FREE = Budget.unlimited();
    private static final List<Set<FaultModel>> MODELS = List.of(
            Set.of(FaultModel.TRANSITION), Set.of(FaultModel.BRIDGE), Set.of(FaultModel.TRANSITION, FaultModel.BRIDGE));

    @Property(tries = 45, seed = "1")
    void aFaultHasATestExactlyIfSomeTestShowsIt(@ForAll long seed) {
        Case given = new Case(seed);
        for (Engine engine : Engine.values()) {
            List<Fault> faults = given.design.allFaults();
            Streams.forEachPair(
                    faults.stream(),
                    new TestJob(given.design, engine, Aim.ANY, 1).run(faults, FREE).stream(),
                    (fault, answer) -> {
                        if (answer.status() == FaultStatus.DETECTED) {
                            assertThat(given.testsOf(fault))
                                    .contains(
                                            answer.cube().replace('X', '0'),
                                            answer.cube().replace('X', '1'));
                        } else {
                            assertThat(answer.status()).isEqualTo(FaultStatus.UNTESTABLE);
                            assertThat(given.testsOf(fault)).isEmpty();
                        }
                    });
        }
    }

    @Property(tries = 45, seed = "2")
    void aClassHoldsTheFaultsThatAnswerEveryTestAlike(@ForAll long seed) {
        Case given = new Case(seed);
        List<Fault> faults = given.design.faults();
        Collection<Set<String>> expected = faults.stream()
                .collect(Collectors.groupingBy(
                        given::answers, Collectors.mapping(given.design::name, Collectors.toSet())))
                .values();
        for (Engine engine : Engine.values()) {
            assertThat(new ClassesJob(given.design, faults, false, engine, 1)
                            .run(FREE)
                            .classes())
                    .map(Set::copyOf)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
        for (Fault fault : given.design.allFaults()) {
            assertThat(given.answers(fault)).isEqualTo(given.answers(given.design.representative(fault)));
        }
    }

    @Property(tries = 30, seed = "3")
    void aSetIsCompleteAndNoneIsSmallerThanItsBound(@ForAll long seed) {
        Case given = new Case(seed);
        List<Fault> faults = given.design.faults();
        AtpgJob.Result set =
                new AtpgJob(RequiredDetections.each(given.design, faults, 1), Recipe.of(Effort.NORMAL, 1)).run(FREE);
        List<Set<String>> needs = faults.stream()
                .map(given::testsOf)
                .filter(tests -> !tests.isEmpty())
                .sorted(Comparator.comparingInt(Set::size))
                .toList();
        List<String> written = Lists.transform(set.vectors(), given.design.vectors()::text);
        assertThat(needs).allMatch(tests -> written.stream().anyMatch(tests::contains));
        assertThat(set.lowerBound()).isGreaterThanOrEqualTo(Math.min(1, needs.size()));
        assertThat(canMeet(needs, set.lowerBound() - 1, new HashSet<>())).isFalse();
        assertThat(set.isOptimal()).isEqualTo(written.size() == set.lowerBound());
    }

    @Property(tries = 45, seed = "4")
    void aDiagnosisListsTheDefectsThatAnswerAsThePartDid(@ForAll long seed) {
        Case given = new Case(seed);
        SplittableRandom random = new SplittableRandom(seed);
        List<Fault> faults = given.design.faults();
        List<String> answers = given.answers(faults.get(random.nextInt(faults.size())));
        List<Integer> applied =
                random.ints(16, 0, answers.size()).distinct().boxed().toList();
        Part part = Part.inLog(
                new SourceText(
                        "log",
                        applied.stream()
                                .map(test -> given.tests.get(test) + " " + answers.get(test))
                                .collect(Collectors.joining("\n"))),
                given.design);
        List<Fault> explaining = Stream.concat(Stream.of(Fault.NONE), faults.stream())
                .filter(fault -> applied.stream()
                        .allMatch(test -> given.answers(fault).get(test).equals(answers.get(test))))
                .toList();
        for (Engine engine : Engine.values()) {
            assertThat(new DiagnoseJob(given.design, SuspectSites.ALL, 1, 1000, engine, 1)
                            .findings(part, FREE)
                            .sets())
                    .containsExactlyInAnyOrderElementsOf(
                            explaining.contains(Fault.NONE) ? List.of(Fault.NONE) : explaining);
        }
    }

    /** Whether this many tests can hold one of each set. */
    private static boolean canMeet(List<Set<String>> needs, int tests, Set<List<Object>> tried) {
        if (tests < 0 || needs.isEmpty()) {
            return tests >= 0;
        }
        return tried.add(List.of(needs, tests))
                && needs.get(0).stream()
                        .anyMatch(test -> canMeet(
                                needs.stream()
                                        .filter(need -> !need.contains(test))
                                        .toList(),
                                tests - 1,
                                tried));
    }

    /** A small netlist with a flip-flop, some models, and every test that they allow. */
    private static final class Case {
        final Design design;
        final List<String> tests = new ArrayList<>();
        private final Map<Fault, List<String>> answers = new HashMap<>();

        Case(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            Netlist netlist = Stream.generate(() ->
                            BenchReader.read(new SourceText("random.bench", RandomNetlists.classic(random.nextLong()))))
                    .filter(each -> each.signalCount() <= 10 && each.ports().vectorWidth() <= 4)
                    .filter(each -> each.ports().vectorWidth() > each.ports().inputCount())
                    .findFirst()
                    .orElseThrow();
            Set<FaultModel> models = MODELS.get(random.nextInt(MODELS.size()));
            ImmutableSet<Bridge> bridges = Stream.generate(() -> Bridge.between(
                            random.nextInt(netlist.signalCount()), random.nextInt(netlist.signalCount())))
                    .filter(kinds -> !netlist.faultNames().closesLoop(kinds.get(0)))
                    .limit(models.contains(FaultModel.BRIDGE) ? 4 : 0)
                    .flatMap(List::stream)
                    .collect(ImmutableSet.toImmutableSet());
            design = new Design(netlist, new TestMode(models, false, false, false, Set.of(), bridges));
            for (String vector : words(netlist.ports().vectorWidth())) {
                if (models.contains(FaultModel.BRIDGE)) {
                    tests.add(vector);
                }
                if (models.contains(FaultModel.TRANSITION)) {
                    words(netlist.ports().inputCount()).forEach(inputs -> tests.add(vector + "~" + inputs));
                }
            }
        }

        List<String> answers(Fault fault) {
            return answers.computeIfAbsent(
                    fault,
                    key -> tests.stream()
                            .map(test -> TwoCycleSimulator.response(
                                    design.netlist(), test, key.size() == 0 ? null : design.site(key)))
                            .toList());
        }

        Set<String> testsOf(Fault fault) {
            return IntStream.range(0, tests.size())
                    .filter(test ->
                            !answers(fault).get(test).equals(answers(Fault.NONE).get(test)))
                    .mapToObj(tests::get)
                    .collect(Collectors.toSet());
        }

        private static List<String> words(int width) {
            return IntStream.range(1 << width, 2 << width)
                    .mapToObj(word -> Integer.toBinaryString(word).substring(1))
                    .toList();
        }
    }
}
