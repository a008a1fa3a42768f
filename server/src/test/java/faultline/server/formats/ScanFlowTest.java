package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of {@code docs/scan-insertion.md}, from RTL to a diagnosis. */
class ScanFlowTest {
    @Test
    void theGoodChipPassesAndTheFaultyOneIsDiagnosed(@TempDir Path folder) throws IOException {
        Designs.copyExamples(folder);

        Map<String, CommandResult> outcomes = Designs.runPage("docs/scan-insertion.md", folder);

        assertThat(outcomes.remove("vvp faulty.sim +faillog=part.log").out()).contains("FAIL");
        outcomes.values().forEach(CommandResult::succeeded);
        assertThat(Files.readString(folder.resolve("chip_tb.v"))).doesNotContain("force ");
        assertThat(outcomes.get("vvp good.sim").out()).startsWith("PASS");
        assertThat(Iterables.getLast(outcomes.values()).out()).contains("1 diagnosis of 1 fault", "operand[2]/0");
        assertThat(Files.readAllLines(Faultline.projectFile("README.md")).stream()
                        .filter(line -> line.contains(" chip.v"))
                        .map(line -> line.replace("./", "")))
                .hasSize(3)
                .isSubsetOf(outcomes.keySet());
    }
}
