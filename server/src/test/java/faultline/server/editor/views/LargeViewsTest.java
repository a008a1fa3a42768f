package faultline.server.editor.views;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.editor.Fixture;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.testing.RandomNetlists;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The short cuts and limits that keep the views quick on a large netlist. */
class LargeViewsTest {
    @Property(tries = 200, seed = "1")
    void thePickerOffersEveryFaultThatHoldsTheTypedText(@ForAll long seed) {
        Snapshot snapshot = Fixture.of(RandomNetlists.any(seed)).snapshot();
        Analysis analysis = snapshot.requireAnalysis();
        List<String> all = analysis.design().names(analysis.design().allFaults());
        SplittableRandom random = new SplittableRandom(seed);
        String name = all.get(random.nextInt(all.size()));
        int start = random.nextInt(name.length() - 1);
        String typed = name.substring(start, random.nextInt(start + 2, name.length() + 1))
                .toLowerCase(Locale.ROOT);
        assertThat(PickerChoices.faults(snapshot, typed, 0))
                .extracting(PickerChoices.Choice::name)
                .containsAll(all.stream()
                        .filter(fault -> fault.toLowerCase(Locale.ROOT).contains(typed))
                        .limit(190)
                        .toList());
    }

    @Example
    void aHugeNetlistHasOnlyTheTotalsOfItsCoverage() {
        String chain = IntStream.range(0, SiteCoverage.MOST_SIGNALS)
                .mapToObj(i -> "g" + i + " = NOT(g" + (i + 1) + ")\n")
                .collect(Collectors.joining());
        Fixture fixture =
                Fixture.of("OUTPUT(g0)\n" + chain + "INPUT(g" + SiteCoverage.MOST_SIGNALS + ")\n#@ test t = 0");
        assertThat(SiteCoverage.of(fixture.reviewed(), Budget.unlimited()))
                .isEqualTo(new SiteCoverage(1, 2, List.of()));
    }
}
