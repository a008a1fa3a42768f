package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import faultline.server.cli.run.Terminal;
import faultline.server.edits.AtomicFiles;
import faultline.server.testing.Child;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.LargeNetlists;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Full memory, a full disk and signals. A test waits for what the process reads or prints, never for a time. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ErrorReporterTest {
    private static final String EARLIER = "what an earlier run wrote\n";
    private static final String HEAP = "512m";

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.copy(Faultline.projectFile("examples/adder.bench"), folder.resolve("adder.bench"));
        Files.writeString(folder.resolve("large.bench"), LargeNetlists.generate(8000, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "atpg adder.bench -o, a.test",
        "atpg adder.bench -o, a.test.gz",
        "atalanta adder.bench -t, a.test",
        "grade adder.bench --dictionary, a.csv",
        "grade adder.bench --report, a.json",
        "check adder.bench -o, a.xml",
        "convert adder.bench -o, a.v",
        "fmt adder.bench -o, a.bench"
    })
    void aFullDiskLeavesTheEarlierFile(String command, String file) throws Exception {
        Files.writeString(folder.resolve(file), EARLIER);

        CommandResult outcome = run("ulimit -f 0", HEAP, command + " " + file);

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err())
                .endsWith("faultline: error: " + file + ": cannot be written, and is left as it was: File too large\n");
        assertOnlyEarlier(file);
    }

    @Test
    void aReportThatDoesNotFitDoesNotCostThePatterns() throws Exception {
        Files.writeString(folder.resolve("a.json"), EARLIER);

        CommandResult outcome = run("ulimit -f 1", HEAP, "atpg adder.bench -o a.test --report a.json --json");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.json().get("error").getAsString())
                .startsWith("a.json: ")
                .endsWith("; a.test was written");
        assertThat(folder.resolve("a.json")).hasContent(EARLIER);
        assertComplete("adder.bench", "a.test");
    }

    @ParameterizedTest
    @ValueSource(strings = {"faults large.bench", "info adder.bench --json", "fmt adder.bench -o -", "--help"})
    void fullStandardOutputIsAnError(String command) throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")));

        CommandResult outcome = run("exec >/dev/full", HEAP, command);

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).endsWith("error: standard output cannot be written: No space left on device\n");
    }

    @Test
    void aClosedPipeEndsTheRunInSilence() throws Exception {
        try (Child child = new Child(folder, "", HEAP, "faults large.bench --all-faults")) {
            child.process().getInputStream().close();

            assertThat(child.outcomeUnread()).isEqualTo(new CommandResult(2, "", ""));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dev/stdout", "/dev/fd/1"})
    void aFileThatTheShellAppendsToKeepsItsStart(String name) throws Exception {
        Files.writeString(folder.resolve("log"), EARLIER);

        run("exec >>log", HEAP, "faults adder.bench -o " + name).succeeded();

        assertThat(folder.resolve("log"))
                .content()
                .startsWith(EARLIER
                        + Faultline.run("faults", folder.resolve("adder.bench")).out());
    }

    @Test
    void aSmallHeapGetsAdviceAndLeavesTheEarlierFile() throws Exception {
        Files.writeString(folder.resolve("large.bench"), LargeNetlists.generate(200_000, 1));
        Files.writeString(folder.resolve("a.test"), EARLIER);

        CommandResult outcome = run("", "16m", "atpg large.bench -o a.test --json");

        assertThat(outcome.exitCode()).isEqualTo(70);
        assertThat(outcome.err())
                .doesNotContain("Exception", "\tat ")
                .contains("out of memory", "no file was changed", "-Xmx1g");
        assertThat(outcome.json().get("error").getAsString()).startsWith("out of memory");
        assertOnlyEarlier("a.test");
    }

    @ParameterizedTest
    @CsvSource({"8000, 7500, 40, true", "8000, 4000, 40, false", "2000, 1990, 40, false", "20000, 19000, 1, false"})
    void onlyManyCollectionsThatTakeNearlyAllTheTimeAreACrawl(
            long millis, long collecting, long count, boolean crawls) {
        MemoryWatch.Reading earlier = new MemoryWatch.Reading(50_000, 100, 7);

        assertThat(new MemoryWatch.Reading(50_000 + millis, 100 + collecting, 7 + count).hasLongCrawledSince(earlier))
                .isEqualTo(crawls);
    }

    @Test
    void fullMemoryIsKnownInsideAnotherThreadsFailure() {
        assertThat(failing(new CompletionException(new OutOfMemoryError())).err())
                .hasLineCount(1)
                .contains("out of memory");
        CommandResult defect = failing(new StackOverflowError());
        assertThat(defect.exitCode()).isEqualTo(70);
        assertThat(defect.err()).contains("a defect in Faultline").doesNotContain("out of memory");
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143"})
    void aSignalDuringReadingChangesNothing(String signal, int exitCode) throws Exception {
        Files.writeString(folder.resolve("a.test"), EARLIER);
        try (Child child = new Child(folder, "", HEAP, "atpg - -o a.test --json")) {
            // More than a pipe holds, so this returns only once the process is reading.
            child.process().getOutputStream().write(new byte[1 << 21]);
            child.signal(signal);

            assertThat(child.outcome())
                    .isEqualTo(new CommandResult(
                            exitCode,
                            "{\"error\":\"stopped; no file was changed\"}\n",
                            "faultline: stopped; no file was changed\n"));
        }
        assertOnlyEarlier("a.test");
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143"})
    void aSignalDuringTheSearchLeavesASetToExtend(String signal, int exitCode) throws Exception {
        writeWrongPatterns(1);
        try (Child child = new Child(
                folder,
                "",
                HEAP,
                "atpg large.bench --effort max --time-limit 9999 --extend given.test -o a.test --json")) {
            child.awaitMessage("differ from this circuit's");
            child.signal(signal);
            CommandResult outcome = child.outcome();

            assertThat(outcome.exitCode()).isEqualTo(exitCode);
            assertThat(outcome.err()).endsWith("stopped, with the result so far; a.test was written\n");
            assertThat(outcome.number("patterns"))
                    .isEqualTo(patterns("a.test").size())
                    .isPositive();
        }
        List<String> stopped = patterns("a.test");

        run("", HEAP, "atpg large.bench --effort fast --extend a.test -o a.test")
                .succeeded();

        assertThat(patterns("a.test")).startsWith(stopped.toArray(String[]::new));
        assertComplete("large.bench", "a.test");
    }

    @Test
    void aSecondCtrlCEndsARunThatCannotFinish() throws Exception {
        writeWrongPatterns(2000);
        try (Child child = new Child(folder, "", HEAP, "simulate large.bench given.test")) {
            assertThat(child.process().getInputStream().read()).isEqualTo('*');
            child.signal("INT");
            child.awaitMessage("Ctrl-C again");
            child.signal("INT");
            CommandResult outcome = child.outcomeUnread();

            assertThat(outcome.exitCode()).isEqualTo(130);
            assertThat(outcome.err()).endsWith("stopped; no file was changed\n");
        }
    }

    @ParameterizedTest
    @CsvSource({"atpg, -o", "atalanta, -t"})
    void aRunStoppedBeforeItsFirstVectorKeepsTheEarlierSet(String verb, String flag) throws IOException {
        Path file = Files.writeString(folder.resolve("a.test"), EARLIER);
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), new ByteArrayOutputStream(), new ByteArrayOutputStream(), () -> false);
        terminal.interrupt();

        assertThat(Cli.run(
                        new String[] {verb, folder.resolve("large.bench").toString(), flag, file.toString()}, terminal))
                .isEqualTo(130);
        assertOnlyEarlier("a.test");
    }

    @Test
    void givingUpInTheMiddleOfAFileRemovesItsDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("a.test"), EARLIER);
        AtomicFiles drafts = new AtomicFiles();

        assertThatThrownBy(() -> drafts.replace(file, out -> {
                    out.write('1');
                    drafts.abandon();
                    assertOnlyEarlier("a.test");
                }))
                .isInstanceOf(CancellationException.class);
        assertOnlyEarlier("a.test");
    }

    private CommandResult run(String setUp, String heap, String arguments) throws Exception {
        try (Child child = new Child(folder, setUp, heap, arguments)) {
            return child.outcome();
        }
    }

    private static CommandResult failing(Throwable failure) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), new ByteArrayOutputStream(), err, () -> false);
        int exitCode =
                new ErrorReporter(new String[0], terminal).explain(failure).number();
        return new CommandResult(exitCode, "", err.toString(StandardCharsets.UTF_8));
    }

    private void writeWrongPatterns(int count) throws IOException {
        CommandResult info = Faultline.run("info", folder.resolve("large.bench"), "--json");
        String line = "0".repeat(info.strings("vectorBits").size()) + " "
                + "1".repeat(info.strings("responseBits").size()) + "\n";
        Files.writeString(folder.resolve("given.test"), line.repeat(count));
    }

    private List<String> patterns(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> !line.startsWith("*"))
                .toList();
    }

    private void assertComplete(String netlist, String patterns) {
        assertThat(Faultline.run("grade", folder.resolve(netlist), folder.resolve(patterns), "--json")
                        .succeeded()
                        .strings("missed"))
                .isEmpty();
    }

    private void assertOnlyEarlier(String file) throws IOException {
        assertThat(folder.resolve(file)).hasContent(EARLIER);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(path -> path.getFileName().toString()))
                    .containsExactlyInAnyOrder("adder.bench", "large.bench", file);
        }
    }
}
