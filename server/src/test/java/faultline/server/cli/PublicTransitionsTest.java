package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds transition tests to the known counts of the smaller public circuits, and to the Referee. */
class PublicTransitionsTest {
    private static final int MOST_FAULTS = 3000;

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyTransitionIsDecided() {
        return Shared.table("transitions.tsv").stream()
                .filter(row -> Integer.parseInt(row.get("faults")) <= MOST_FAULTS)
                .flatMap(row -> Stream.of("testable", "testable_slow_pins")
                        .filter(column -> !row.get(column).equals("-"))
                        .map(column ->
                                DynamicTest.dynamicTest(row.get("circuit") + " " + column, () -> decide(row, column))));
    }

    private void decide(Map<String, String> row, String column) {
        Path netlist = Shared.circuit(row.get("circuit"));
        Path set = folder.resolve("set.test");
        boolean isSlow = column.endsWith("pins");
        CommandResult made = Faultline.run(
                        "atpg",
                        netlist,
                        "--model",
                        "transition",
                        "--effort",
                        "fast",
                        "--json",
                        "-o",
                        set,
                        isSlow ? "--slow-pins" : "--launch=capture")
                .succeeded();
        CommandResult confirmed = Referee.run("transitions", netlist, set).succeeded();
        assertThat(made.number("faults")).hasToString(row.get("faults"));
        assertThat(made.number("undecided")).isZero();
        assertThat(made.number("detected")).hasToString(row.get(column)).isEqualTo(confirmed.number("detected"));
        assertThat(confirmed.number("changeInputs") == 0).isEqualTo(isSlow);
    }
}
