package faultline.server.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MinimizeJobTest {
    @Property(tries = 150, seed = "1")
    void needlessTestsCostNoDetectionAndNoOtherCanGo(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Design design = new Design(BenchReader.read(new SourceText("random", RandomNetlists.any(seed))));
        int values = 2 + random.nextInt(2);
        int times = 1 + random.nextInt(3);
        List<GivenTest> all = IntStream.range(0, 1 + random.nextInt(12))
                .mapToObj(number -> new GivenTest(
                        "t" + number,
                        Cube.of(design.circuit().inputCount(), bit -> random.nextInt(values)),
                        null,
                        Design.argumentSpan("")))
                .toList();
        int staying = random.nextInt(all.size() + 1);
        RequiredDetections wanted = RequiredDetections.each(design, design.faults(), times);

        List<GivenTest> needless = MinimizeJob.needless(
                wanted, all.subList(0, staying), all.subList(staying, all.size()), Budget.unlimited());

        assertThat(needless).isSubsetOf(all.subList(staying, all.size()));
        List<GivenTest> kept = without(all, needless);
        assertThat(counts(wanted, kept)).isEqualTo(counts(wanted, all));
        // Among overlapping cubes that must count several times, a test too many may stay.
        if (values == 2 || times == 1) {
            assertThat(kept.subList(staying, kept.size()))
                    .allSatisfy(test -> assertThat(counts(wanted, without(kept, List.of(test))))
                            .isNotEqualTo(counts(wanted, all)));
        }
    }

    private static List<GivenTest> without(List<GivenTest> tests, List<GivenTest> dropped) {
        return tests.stream().filter(test -> !dropped.contains(test)).toList();
    }

    private static List<Integer> counts(RequiredDetections wanted, List<GivenTest> tests) {
        Detections detections = wanted.count(GivenTest.vectors(tests), Budget.unlimited());
        return IntStream.range(0, wanted.faults().size())
                .mapToObj(detections::count)
                .toList();
    }
}
