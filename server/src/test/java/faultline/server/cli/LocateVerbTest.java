package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocateVerbTest {
    private static final Path ADDER = Faultline.projectFile("examples/adder.bench");

    @TempDir
    Path folder;

    /** Answers its first vector with zeros, and then goes wrong in the way that its argument names. */
    public static final class BrokenTester {
        private BrokenTester() {}

        public static void main(String[] arguments) throws IOException, InterruptedException {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            in.readLine();
            System.out.println("00000");
            in.readLine();
            switch (arguments[0]) {
                case "dies" -> {
                    System.err.println("no power");
                    System.exit(7);
                }
                case "hangs" -> new CountDownLatch(1).await();
                default -> System.out.println(arguments[0]);
            }
        }
    }

    @Test
    void findsTwoFaultsInAVirtualPart() {
        List<Object> arguments = new ArrayList<>(List.of("locate", ADDER, "--json", "--"));
        arguments.addAll(Faultline.processCommand());
        arguments.addAll(List.of("simulate", ADDER, "-", "--fault", "p0/1,g3/0", "--responses-only"));
        CommandResult outcome = Faultline.run(arguments.toArray()).succeeded();
        assertThat(outcome.json().get("diagnoses").toString()).isEqualTo("[[\"p0/1\",\"g3/0\"]]");
        assertThat(outcome.strings("responses")).hasSize(outcome.number("vectorsApplied"));
        assertThat(outcome.number("work")).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dies  | no power
            dies  | ended with exit code 7 before it answered vector 2
            hangs | did not answer vector 2 within 5 seconds
            ERROR | answer to vector 2 is 'ERROR', not a response of 5 bits
            0101  | answer to vector 2 is '0101', not a response of 5 bits
            """)
    void keepsTheObservationsWhenTheTesterGoesWrong(String way, String message) throws IOException {
        Path log = folder.resolve("part.log");
        CommandResult outcome = Faultline.run(
                "locate",
                ADDER,
                "-o",
                log,
                "--tester-timeout",
                way.equals("hangs") ? 5 : 60,
                "--",
                Programs.java(),
                "-cp",
                System.getProperty("java.class.path"),
                BrokenTester.class.getName(),
                way);
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        assertThat(Files.readString(log)).containsPattern("1: [01]{9} 00000\n$");
        assertThat(Faultline.run("diagnose", ADDER, log, "--json").number("patterns"))
                .isEqualTo(1);
        assertThat(ProcessHandle.current().children().flatMap(child -> child.info().commandLine().stream()))
                .noneMatch(command -> command.contains("BrokenTester"));
    }

    @Test
    void aTesterThatNeverAnswersLeavesTheEarlierLog() throws IOException {
        Path log = Files.writeString(folder.resolve("part.log"), "1: 000000000 00000");

        CommandResult outcome = Faultline.run("locate", ADDER, "-o", log, "--", Programs.java(), "-version");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("before it answered vector 1");
        assertThat(log).hasContent("1: 000000000 00000");
    }

    @Test
    void namesAProgramThatCannotBeStarted() {
        CommandResult outcome = Faultline.run("locate", ADDER, "--", folder.resolve("absent"));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("cannot be started");
    }
}
