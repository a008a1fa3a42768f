package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as each release wrote them must keep opening whole. Never write them anew: a later format goes into a later folder. */
class StoredFilesTest {
    private static final Path RELEASE = new Release("0.1").folder();

    private static final List<String> PATTERNS =
            List.of("1101111 00X10", "1011100 11X00", "0111101 01X01", "1001000 10X11", "0101110 10X10");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"lock.bench", "lock.v", "lock.blif"})
    void aNetlistKeepsItsCircuitAndEveryAnnotation(String netlist) {
        CommandResult check = run("check", netlist, "--annotations", "more.annotations", "--json");

        assertThat(check.json().getAsJsonArray("diagnostics")).isEmpty();
        assertThat(check.number("claims")).isEqualTo(12);
        assertThat(run("faults", netlist).out()).hasLineCount(51).contains("\"idle (old)\"/1");
        assertThat(patterns(run("simulate", netlist, "vectors.test"))).isEqualTo(PATTERNS);
        assertThat(diagnoses(run("diagnose", netlist, "--part", "logged", "--json")))
                .isEqualTo("[[\"turn/0\"]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock.test", "lock.csv", "lock.stil"})
    void aPatternFileKeepsEveryVectorAndResponse(String file) {
        assertThat(patterns(run("convert", "lock.bench", file))).isEqualTo(PATTERNS);
        // convert would fill in a lost response, but a log without one is refused.
        assertThat(run("diagnose", "lock.bench", file, "--json").number("size")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"atalanta.test, 5", "atalanta-cubes.test, 8", "part.log, 7"})
    void aFileOfLinesKeepsEveryLine(String file, int count) throws IOException {
        List<String> lines = Files.readAllLines(RELEASE.resolve(file)).stream()
                .filter(line -> line.matches(" *[0-9]+: .*"))
                .map(line -> line.replaceFirst(".*: ", "").replace('x', 'X'))
                .toList();

        assertThat(patterns(run("convert", "lock.bench", file))).hasSize(count).isEqualTo(lines);
    }

    @Test
    void logsKeepTheirDiagnoses() {
        assertThat(diagnoses(run("diagnose", "lock.bench", "part.log", "--json")))
                .isEqualTo("[[\"open/1\"]]");
        assertThat(diagnoses(run("diagnose", "lock.bench", "fails.csv", "--patterns", "lock.stil", "--json")))
                .isEqualTo("[[\"turn/0\"]]");
    }

    @Test
    void faultListsAndCertificatesKeepEveryFault() {
        assertThat(run("faults", "lock.bench", "--faults", "faults.flt").out().lines())
                .containsExactly("turn/0", "same/0", "same/1", "{same/1, key->turn/0}");
        assertThat(run("faults", "lock.bench", "--faults", "atalanta.ufaults")
                        .out()
                        .lines())
                .containsExactly("power/1", "never/0", "high/1", "debug/0", "debug/1");
        assertThat(run("faults", "lock.bench", "--faults", "report.csv").out()).hasLineCount(52);
        assertThat(run("grade", "lock.bench", "--bound", "bound.flt", "--json").number("lowerBound"))
                .isEqualTo(4);
    }

    @Test
    void tablesForOtherProgramsKeepTheirColumnsAndRows() throws IOException {
        run("grade", "lock.bench", "lock.test", "--dictionary", folder.resolve("dictionary.csv"));
        run("grade", "lock.bench", "lock.test", "--faults", "report.csv", "--report", folder.resolve("report.csv"));

        for (String table : List.of("dictionary.csv", "report.csv")) {
            List<String> stored = Files.readAllLines(RELEASE.resolve(table));
            assertThat(Files.readAllLines(folder.resolve(table)))
                    .startsWith(stored.get(0))
                    .containsExactlyInAnyOrderElementsOf(stored);
        }
    }

    @Nested
    class FromTheSecondRelease {
        private static final List<String> STUCK =
                List.of("010101110 11010", "011101101 01111", "0P0101011 10100", "011000111 10100");
        private static final List<String> SLOW =
                List.of("010001011~0111010 11001", "011100000~0101000 10110", "011101011~0110010 01110");

        @BeforeEach
        void copyTheFiles() throws IOException {
            new Release("0.2").copyTo(folder);
        }

        @ParameterizedTest
        @CsvSource({"scanned.v, claims.annotations, 8", "scanned.v, shift.annotations, 1"})
        void everyNewKindOfLineKeepsItsMeaning(String netlist, String annotations, int claims) {
            assertThat(onCopy("check", netlist, "--annotations", annotations, "--json")
                            .number("claims"))
                    .isEqualTo(claims);
        }

        @Test
        void aCompanionFileNamesTheLibraryAndClaimsTheCoverageOfSequences() {
            assertThat(onCopy("check", "door.v", "--json").number("claims")).isEqualTo(2);
            assertThat(onCopy("grade", "door.v", "door.vcd", "--json").number("detected"))
                    .isEqualTo(22);
            assertThat(onCopy("grade", "door.v", "door.seq", "--sequence", "--json")
                            .number("cycles"))
                    .isEqualTo(8);
            assertThat(diagnoses(onCopy("diagnose", "door.v", "failing.seq", "--sequence", "--json")))
                    .isEqualTo("[[\"ringing/1\"],[\"alarm/1\"]]");
        }

        @ParameterizedTest
        @ValueSource(
                strings = {
                    "scanned.test",
                    "scanned.stil",
                    "scanned.cycles",
                    "slow.test",
                    "slow.csv",
                    "slow.stil",
                    "slow.cycles"
                })
        void pulsesAndSecondCyclesAreKeptInEveryFormat(String file) {
            // A tester's file cannot say that a vector names no pulse, so the clock may come back as P.
            assertThat(patterns(onCopy("convert", "scanned.v", file)))
                    .map(line -> line.replaceAll("(^|~)P", "$10"))
                    .isEqualTo(file.startsWith("slow") ? SLOW : STUCK);
            assertThat(onCopy("grade", "scanned.v", file, "--json").number("chainTests"))
                    .isEqualTo(file.matches(".*(stil|cycles)") ? 1 : 0);
        }

        @Test
        void aConvertedNetlistKeepsItsModuleAndItsChain() throws IOException {
            onCopy("convert", "scanned.bench", "-o", "new.v");

            assertThat(Files.readString(folder.resolve("new.v")))
                    .contains("module door", "chain1 = scan_in_0, open, ringing, scan_out_0");
        }

        @Test
        void logsKeepTheirDiagnoses() {
            assertThat(diagnoses(
                            onCopy("diagnose", "scanned.v", "cycles.log", "--patterns", "scanned.cycles", "--json")))
                    .isEqualTo("[[\"quiet/1\"]]");
            assertThat(onCopy("diagnose", "scanned.v", "chain.log", "--patterns", "scanned.stil", "--json")
                            .out())
                    .contains("\"chain\":\"chain1\",\"value\":0,\"cells\":[\"leaf\"]");
        }

        @ParameterizedTest
        @CsvSource(delimiter = '|', textBlock = """
                --faults  | door.flt   | 5 | dom(armed, ringing)
                --faults  | pins.flt   | 2 | open->swing(A)/0
                --faults  | pins.csv   | 56 | push->watch(A)/1
                --bridges | door.pairs | 8 | dom(ringing, swung)
                --bridges | door.spef  | 4 | wand(swung, calm)
                """)
        void listsKeepEveryFault(String flag, String file, int count, String fault) {
            String model = flag.equals("--bridges") ? "bridge" : "stuck-at";

            assertThat(onCopy("faults", "scanned.v", "--model", model, flag, file)
                            .out()
                            .lines())
                    .hasSize(count)
                    .contains(fault);
        }

        @Test
        void aCertificateProvesMoreThanItsPairs() {
            assertThat(onCopy("grade", "three.bench", "--bound", "three.flt", "--json")
                            .number("lowerBound"))
                    .isEqualTo(2);
        }

        @Test
        void sharesStillMerge() throws IOException {
            for (String share : List.of("sequence1.json", "sequence2.json")) {
                String moved = folder.toString().replace('\\', '/');
                Files.writeString(
                        folder.resolve(share),
                        Files.readString(folder.resolve(share)).replace("/jobs", moved));
            }

            assertThat(onCopy("merge", "door.v", "sequence1.json", "sequence2.json", "--json"))
                    .isEqualTo(onCopy("grade", "door.v", "door.seq", "--sequence", "--json"));
            assertThat(onCopy("merge", "three.bench", "grade1.json", "grade2.json", "--json"))
                    .isEqualTo(onCopy("grade", "three.bench", "--json"));
            assertThat(onCopy("merge", "three.bench", "atpg1.json", "atpg2.json", "-o", "new.test", "--json")
                            .number("detected"))
                    .isEqualTo(24);
        }

        /** The words of a pin's reason may change. */
        @Test
        void reportsKeepTheirColumnsAndRows() throws IOException {
            onCopy("grade", "door.v", "door.vcd", "--report", "new.csv");
            assertThat(folder.resolve("new.csv")).hasSameTextualContentAs(folder.resolve("sequence.csv"));

            onCopy("grade", "scanned.v", "scanned.test", "--pin-report", "new.csv");
            assertThat(Files.readAllLines(folder.resolve("new.csv"))).startsWith("pin,stuck,class,reason,pattern");
            assertThat(withoutReasons("new.csv")).containsExactlyInAnyOrderElementsOf(withoutReasons("pins.csv"));
        }

        private List<String> withoutReasons(String report) throws IOException {
            return Files.readAllLines(folder.resolve(report)).stream()
                    .map(row -> row.replaceFirst("^((?:[^,]*,){3}).*,", "$1"))
                    .toList();
        }

        private CommandResult onCopy(String... words) {
            return Faultline.run(Stream.of(words)
                            .map(word -> word.contains(".") ? folder.resolve(word) : word)
                            .toArray())
                    .succeeded();
        }
    }

    /** A word with a dot names a stored file. No run may warn, as that would mean a line was passed over. */
    private static CommandResult run(Object... arguments) {
        CommandResult outcome = Faultline.run(Stream.of(arguments)
                .map(argument ->
                        argument instanceof String word && word.contains(".") ? RELEASE.resolve(word) : argument)
                .toArray());
        assertThat(outcome.err()).isEmpty();
        return outcome.succeeded();
    }

    private static List<String> patterns(CommandResult outcome) {
        return outcome.out()
                .lines()
                .filter(line -> !line.startsWith("*"))
                .map(line -> line.replaceFirst(".*: ", ""))
                .toList();
    }

    private static String diagnoses(CommandResult outcome) {
        return outcome.json().get("diagnoses").toString();
    }
}
