package faultline.server.design.lowering;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.design.Part;
import faultline.server.design.scan.ScanRules;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.jobs.SimulateJob;
import faultline.server.jobs.TestJob;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Compares designs that hold unknown values, latches, gated clocks and both edges with {@link EventSimulator}. */
class RealClocksTest {
    private static final Budget FREE = Budget.unlimited();

    @Property(tries = 40, seed = "1")
    void everyPartAnswersAsItDoesEventByEvent(@ForAll long seed) {
        RandomChip chip = new RandomChip(seed);
        Design design = design(chip, TestMode.Feature.STATED_PULSES);
        List<String> vectors = sample(vectors(chip), 24, seed);
        for (Fault fault : Iterables.concat(List.of(Fault.NONE), faults(design, design.allFaults()))) {
            assertAnswers(chip, design, vectors, fault);
        }
    }

    @Property(tries = 25, seed = "2")
    void soDoesOneWithASlowLineOrABridgeInTwoCycles(@ForAll long seed) {
        RandomChip chip = new RandomChip(seed);
        Design plain = design(chip, TestMode.Feature.STATED_PULSES);
        Netlist netlist = plain.netlist();
        List<Bridge> bridges = Stream.of("n1 n4", "q0 n2", "n3 q2")
                .map(pair -> Bridge.between(netlist.signal(pair.substring(0, 2)), netlist.signal(pair.substring(3))))
                .flatMap(List::stream)
                .filter(bridge -> Math.min(bridge.a(), bridge.b()) != Netlist.NO_SIGNAL
                        && !netlist.faultNames().closesLoop(bridge))
                .toList();
        Design design = plain.in(new TestMode(
                Set.of(FaultModel.values()), false, false, false, plain.mode().given(), ImmutableSet.copyOf(bridges)));
        // A latch that an input shuts while its data moves is a race.
        List<String> vectors = Streams.zip(
                        sample(vectors(chip), 16, seed).stream(),
                        sample(vectors(chip), 16, ~seed).stream(),
                        (first, second) -> first + "~" + second.substring(0, 7) + first.charAt(7) + second.charAt(8))
                .toList();
        for (Fault fault : Iterables.concat(List.of(Fault.NONE), faults(design, design.allFaults()))) {
            assertAnswers(chip, design, vectors, fault);
        }
    }

    @Property(tries = 12, seed = "3")
    void aFaultHasATestExactlyIfSomePatternShowsIt(@ForAll long seed) {
        RandomChip chip = new RandomChip(seed);
        Design design = design(chip, TestMode.Feature.STUCK_LINES);
        List<Fault> faults = faults(design, design.faults());
        List<String> vectors = vectors(chip);
        List<String> good = vectors.stream()
                .map(vector -> EventSimulator.response(chip, vector, ""))
                .toList();
        List<Boolean> testable = faults.stream()
                .map(design::name)
                .map(fault -> IntStream.range(0, vectors.size())
                        .anyMatch(i -> conflict(good.get(i), EventSimulator.response(chip, vectors.get(i), fault))))
                .toList();
        for (Engine engine : Engine.values()) {
            List<TestJob.Answer> answers = new TestJob(design, engine, Aim.ANY, 1).run(faults, FREE);
            for (int i = 0; i < faults.size(); i++) {
                TestJob.Answer answer = answers.get(i);
                assertThat(answer.status())
                        .as("%s on %s in%n%s", answer.fault(), engine, chip)
                        .isIn(
                                testable.get(i)
                                        ? List.of(FaultStatus.DETECTED)
                                        : List.of(FaultStatus.UNTESTABLE, FaultStatus.REDUNDANT));
                if (answer.cube() != null) {
                    String vector = marked(chip, answer.cube().replace('X', '0'));
                    assertThat(conflict(
                                    EventSimulator.response(chip, vector, ""),
                                    EventSimulator.response(chip, vector, answer.fault())))
                            .as("%s under %s in%n%s", answer.fault(), vector, chip)
                            .isTrue();
                }
            }
        }
    }

    @Property(tries = 20, seed = "4")
    void aDiagnosisListsTheFaultsThatCouldHaveAnsweredSo(@ForAll long seed) {
        RandomChip chip = new RandomChip(seed);
        Design design = design(chip, TestMode.Feature.STATED_PULSES);
        List<Fault> faults = faults(design, design.faults());
        List<String> vectors = sample(vectors(chip), 20, seed);
        String injected = design.name(sample(faults, 1, seed).get(0));
        List<String> answers = vectors.stream()
                .map(vector -> EventSimulator.response(chip, vector, injected).replace('X', seed % 2 == 0 ? '0' : '1'))
                .toList();
        Predicate<String> explains = fault -> IntStream.range(0, vectors.size())
                .noneMatch(i -> conflict(answers.get(i), EventSimulator.response(chip, vectors.get(i), fault)));
        Part part = Part.inLog(
                new SourceText(
                        "log",
                        Streams.zip(vectors.stream(), answers.stream(), (vector, answer) -> vector + " " + answer)
                                .collect(Collectors.joining("\n"))),
                design);
        for (Engine engine : Engine.values()) {
            List<String> listed = design.names(new DiagnoseJob(design, SuspectSites.ALL, 1, 1000, engine, 1)
                    .findings(part, FREE).sets().stream()
                            .filter(faults::contains)
                            .toList());
            assertThat(listed)
                    .as("%s in%n%s", injected, chip)
                    .containsExactlyInAnyOrderElementsOf(
                            explains.test("")
                                    ? List.of()
                                    : design.names(faults).stream()
                                            .filter(explains)
                                            .toList());
        }
    }

    private static Design design(RandomChip chip, TestMode.Feature feature) {
        Netlist netlist = chip.netlist();
        assertThat(ScanRules.checked(netlist)).as("%s", chip).noneMatch(Problem::isError);
        return new Design(netlist, TestMode.of(netlist).with(feature));
    }

    private static void assertAnswers(RandomChip chip, Design design, List<String> vectors, Fault fault) {
        String name = fault.size() == 0 ? "" : design.name(fault);
        List<String> answers = new SimulateJob(design, fault)
                .run(Lists.transform(vectors, design.vectors()::parse), FREE)
                .responseTexts();
        for (int i = 0; i < vectors.size(); i++) {
            assertThat(answers.get(i))
                    .as("%s under %s in%n%s", name, vectors.get(i), chip)
                    .isEqualTo(EventSimulator.response(chip, vectors.get(i), name));
        }
    }

    /** A reset that is stuck active also clears its flip-flop before the strobe, which the chain test shows first. A pulse
     * is not timed, so its line is never slow. */
    private static List<Fault> faults(Design design, List<Fault> all) {
        return all.stream()
                .filter(fault -> !design.name(fault).matches("rn/(0|st.)"))
                .toList();
    }

    /** Every vector that pulses one pin. The scan inputs are alike. */
    private static List<String> vectors(RandomChip chip) {
        List<String> vectors = new ArrayList<>();
        for (String pulses : List.of("P01", "0P1", "00P")) {
            for (int row = 0; chip.reads(RandomChip.INPUTS.get(pulses.indexOf('P'))) && row < 64; row++) {
                String bits = Integer.toBinaryString(64 | row).substring(1);
                vectors.add(pulses + "0" + bits.substring(0, 1).repeat(3) + bits.substring(1)
                        + "0".repeat(chip.flipFlops().size() - 3));
            }
        }
        return vectors;
    }

    /** With the pulses that a vector which says none has. */
    private static String marked(RandomChip chip, String vector) {
        return vector.contains("P") ? vector : "P" + (chip.reads("clk2") ? "P" : "0") + vector.substring(2);
    }

    private static boolean conflict(String one, String other) {
        return IntStream.range(0, one.length()).anyMatch(bit -> (one.charAt(bit) ^ other.charAt(bit)) == 1);
    }

    private static <T> List<T> sample(List<T> all, int count, long seed) {
        List<T> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, new Random(seed));
        return shuffled.subList(0, count);
    }
}
