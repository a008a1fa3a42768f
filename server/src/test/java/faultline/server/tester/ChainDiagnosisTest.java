package faultline.server.tester;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import com.google.common.collect.ObjectArrays;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.PinTester;
import faultline.server.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A random chip with two chains of unequal length and inverting links, which plays a cycle table one clock at a time. */
class ChainDiagnosisTest {
    private static final int CELLS = 9;

    /** Cell i captures {@code (first.get(i) AND second.get(i)) XOR a}. Cells before {@code split} are one chain, and the rest another. */
    private record Chip(int split, List<Integer> first, List<Integer> second, BitSet inverting) {
        static Chip random(SplittableRandom random) {
            return new Chip(
                    random.nextInt(1, CELLS),
                    random.ints(CELLS, 0, CELLS).boxed().toList(),
                    random.ints(CELLS, 0, CELLS).boxed().toList(),
                    BitSet.valueOf(new long[] {random.nextInt(1 << CELLS)}));
        }

        String verilog() {
            StringBuilder text =
                    new StringBuilder("module chip(input ck, se, a, si0, si1, output so0, so1); wire [8:0] q;\n");
            for (int i = 0; i < CELLS; i++) {
                text.append("SDFFR f" + i + "(.CK(ck), .RN(1'b1), .SE(se), .SI(" + (inverting.get(i) ? "~" : "")
                        + (i == 0 ? "si0" : i == split ? "si1" : "q[" + (i - 1) + "]") + "), .D(q[" + first.get(i)
                        + "] & q[" + second.get(i) + "] ^ a), .Q(q[" + i + "]));\n");
            }
            return text + "assign so0 = q[" + (split - 1) + "], so1 = q[8]; endmodule\n";
        }

        /** The log by cycle of a part whose scan inputs are stuck at these values. */
        List<String> play(Path table, Map<Integer, Boolean> stuck, boolean logsChainTest) throws IOException {
            return play(table, stuck, Map.of(), logsChainTest);
        }

        /** The cells whose clock is {@code dead} keep these values. */
        List<String> play(Path table, Map<Integer, Boolean> stuck, Map<Integer, Boolean> dead, boolean logsChainTest)
                throws IOException {
            List<List<String>> rows = Files.readAllLines(table).stream()
                    .map(row -> List.of(row.split(",", -1)))
                    .toList();
            List<String> log = new ArrayList<>();
            BitSet state = new BitSet();
            boolean hasCaptured = false;
            for (List<String> row : rows.subList(1, rows.size())) {
                dead.forEach(state::set);
                UnaryOperator<String> pin = name -> row.get(rows.get(0).indexOf(name));
                hasCaptured |= pin.apply("kind").equals("capture");
                for (String out : List.of("so0", "so1")) {
                    if ((logsChainTest || hasCaptured)
                            && pin.apply(out)
                                    .equals(state.get(out.equals("so0") ? split - 1 : CELLS - 1) ? "L" : "H")) {
                        log.add("C " + out + " " + row.get(0));
                    }
                }
                BitSet next = new BitSet();
                for (int i = 0; i < CELLS; i++) {
                    boolean link = (i == 0 || i == split)
                            ? pin.apply(i == 0 ? "si0" : "si1").equals("1")
                            : state.get(i - 1);
                    next.set(
                            i,
                            pin.apply("se").equals("1")
                                    ? stuck.getOrDefault(i, link ^ inverting.get(i))
                                    : (state.get(first.get(i)) && state.get(second.get(i)))
                                            ^ pin.apply("a").equals("1"));
                }
                state = pin.apply("ck").equals("P") ? next : state;
            }
            return log;
        }
    }

    @TempDir
    Path folder;

    private Path table(Chip chip, SplittableRandom random) throws IOException {
        Files.writeString(folder.resolve("chip.v"), chip.verilog());
        Files.write(
                folder.resolve("set.test"),
                random.ints(12, 0, 1 << 12)
                        .mapToObj(bits -> "00" + Strings.padStart(Integer.toBinaryString(bits), 12, '0'))
                        .toList());
        run("convert", folder.resolve("set.test"), "-o", folder.resolve("set.cycles"))
                .succeeded();
        return folder.resolve("set.cycles");
    }

    private CommandResult run(String verb, Object... more) {
        return new PinTester(folder, folder.resolve("chip.v"), Faultline.projectFile("examples/yosys/cells.lib"))
                .faultline(verb, more);
    }

    private static List<String> suspects(JsonObject diagnosis) {
        return diagnosis.getAsJsonArray("chainFaults").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .flatMap(fault -> fault.getAsJsonArray("cells").asList().stream()
                        .map(cell -> cell.getAsString() + "=" + fault.get("value")))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void listsExactlyTheStuckScanInputsThatGiveTheLog(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Chip chip = Chip.random(random);
        Path table = table(chip, random);
        Map<String, List<String>> logs = new LinkedHashMap<>();
        List<Object> arguments =
                new ArrayList<>(List.of("--json", "--patterns", seed % 3 == 0 ? folder.resolve("set.test") : table));
        for (int fault = 0; fault < 2 * CELLS; fault++) {
            List<String> log = chip.play(table, Map.of(fault / 2, fault % 2 == 1), seed % 2 == 0);
            logs.put("f" + fault / 2 + "=" + fault % 2, log);
            arguments.add(Files.write(folder.resolve(fault + ".log"), log));
        }
        Iterator<JsonElement> results = run("diagnose", arguments.toArray())
                .succeeded()
                .json()
                .getAsJsonArray("logs")
                .iterator();
        logs.forEach((fault, log) -> {
            JsonObject result = results.next().getAsJsonObject();
            assertThat(result.get("complete").getAsBoolean()).isFalse();
            assertThat(suspects(result))
                    .as(fault)
                    .containsAll(Maps.filterValues(logs, log::equals).keySet());
            // A cell is also listed where the output of the one before it may be stuck.
            assertThat(suspects(result).size()
                            - result.getAsJsonArray("chainFaults").asList().stream()
                                    .mapToInt(each -> each.getAsJsonObject()
                                            .getAsJsonArray("drivers")
                                            .size())
                                    .sum())
                    .as(fault)
                    .isLessThanOrEqualTo(Collections.frequency(logs.values(), log));
        });
        assertThat(chip.play(table, Map.of(), true)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void noMixOfBreaksAndDeadClocksEndsInACompleteDiagnosis(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Chip chip = Chip.random(random);
        Path table = table(chip, random);
        for (int part = 0; part < 12; part++) {
            Map<Integer, Boolean> both = Map.of(
                    random.nextInt(chip.split),
                    random.nextBoolean(),
                    random.nextInt(chip.split, CELLS),
                    random.nextBoolean());
            Map<Integer, Boolean> some = new HashMap<>();
            random.ints(1 + part, 0, CELLS).forEach(cell -> some.put(cell, cell % 3 == 0));
            boolean isTwoLinks = part % 2 == 0;
            List<String> log = isTwoLinks ? chip.play(table, both, false) : chip.play(table, Map.of(), some, false);

            JsonObject result = run(
                            "diagnose", Files.write(folder.resolve("a.log"), log), "--patterns", table, "--json")
                    .json();

            assertThat(result.get("complete").getAsBoolean()).as("part " + part).isFalse();
            assertThat(result.getAsJsonArray("chainFaults")).as("part " + part).isNotEmpty();
            if (isTwoLinks) {
                assertThat(suspects(result))
                        .containsAnyElementsOf(both.entrySet().stream()
                                .map(link -> "f" + link.getKey() + "=" + (link.getValue() ? 1 : 0))
                                .toList());
            }
        }
    }

    @Test
    void twoBreaksAmongManyChainsAreFoundAndAFaultOfTheLogicIsNotTakenForThem() throws IOException {
        StringBuilder text =
                new StringBuilder("module chip(input ck, se, input [7:0] a, si, output [7:0] so); wire [31:0] q;\n");
        for (int i = 0; i < 32; i++) {
            text.append("wire d%d; XOR2 x%d(.A(q[%d]), .B(a[%d]), .Y(d%d));\n"
                            .formatted(i, i, (5 * i + 3) % 32, i % 8, i))
                    .append("SDFFR f%d(.CK(ck), .RN(1'b1), .SE(se), .SI(%s), .D(d%d), .Q(q[%d]));\n"
                            .formatted(i, i % 4 == 0 ? "si[" + i / 4 + "]" : "q[" + (i - 1) + "]", i, i))
                    .append(i % 4 == 3 ? "assign so[%d] = q[%d];\n".formatted(i / 4, i) : "");
        }
        PinTester tester = new PinTester(
                folder,
                Files.writeString(folder.resolve("chip.v"), text + "endmodule"),
                Faultline.projectFile("examples/yosys/cells.lib"));
        tester.atpg("--n-detect", 5, "--effort", "fast").succeeded();

        assertThat(suspects(withoutChainTest(tester, "--stuck", "f2/SI=0", "--stuck", "f21/SI=1")))
                .contains("f2=0", "f21=1");
        assertThat(withoutChainTest(tester, "--stuck", "f9/CK=0")
                        .get("chainFaults")
                        .toString())
                .contains("chain6 may be broken");
        assertThat(withoutChainTest(tester, "--stuck", "x8/Y=0").get("complete").getAsBoolean())
                .isTrue();
    }

    private JsonObject withoutChainTest(PinTester tester, Object... faults) throws IOException {
        Path log = folder.resolve("part.log");
        tester.play(tester.stil(), ObjectArrays.concat(faults, new Object[] {"--fail-log", log}, Object.class));
        Files.write(
                log,
                Files.readAllLines(log).stream()
                        .filter(line -> !line.startsWith("chain_test"))
                        .toList());
        return run("diagnose", log, "--patterns", tester.stil(), "--json").json();
    }

    @Test
    void aLogThatOnlySaysThatEveryPatternFailedMayBeOfABrokenChain() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path table = table(Chip.random(random), random);
        Path log = Files.write(
                folder.resolve("a.log"),
                IntStream.rangeClosed(1, 12).mapToObj(String::valueOf).toList());
        CommandResult outcome = run("diagnose", log, "--patterns", table);
        assertThat(outcome.succeeded().out()).contains("may be broken", "or, if the chains work");
    }

    @Test
    void severalLogsEndWithWhatRecursAndABadOneCostsOnlyItself() throws IOException {
        SplittableRandom random = new SplittableRandom(8);
        Chip chip = Chip.random(random);
        Path table = table(chip, random);
        Path one = Files.write(folder.resolve("one.log"), chip.play(table, Map.of(CELLS - 1, true), true));
        Path both = Files.write(folder.resolve("both.log"), chip.play(table, Map.of(0, false, CELLS - 1, true), true));
        Path bad = Files.writeString(folder.resolve("bad.log"), "C so0 0\n");
        CommandResult lot = run("diagnose", one, bad, folder.resolve("absent.log"), both, "--patterns", table);
        assertThat(lot.exitCode()).isEqualTo(2);
        assertThat(lot.err()).contains("bad.log:1:3", "do not strobe 'so0' in cycle 0", "absent.log");
        assertThat(lot.out())
                .contains("between si0 and f0")
                .containsPattern("recurring +chain2 stuck at 1 before f8 in 2 of 4 logs");
    }

    @Test
    void aChainThatFailsInAnotherWayGetsNoPlace() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path table = table(Chip.random(random), random);
        CommandResult outcome =
                run("diagnose", Files.writeString(folder.resolve("a.log"), "chain_test so0 0\n"), "--patterns", table);
        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(outcome.out()).contains("chain1 fails its chain test, but not as a stuck link would");
    }

    @Test
    void aLogWithExpectedValuesMayCountFromZeroAndNameChainsAsItsStilDoes() throws IOException {
        Files.copy(Faultline.projectFile("examples/yosys/scan.v"), folder.resolve("chip.v"));
        Path stil = folder.resolve("set.stil");
        run("convert", Files.writeString(folder.resolve("set.test"), "0010000000000\n0000000000000\n"), "-o", stil)
                .succeeded();
        Files.writeString(stil, Files.readString(stil).replace("\"chain2\"", "\"2\""));
        Path log = Files.writeString(
                folder.resolve("a.log"), "// lot 7\n.pattern_file_name set.stil\n0 2 1 (exp=0, got=1)\n");
        CommandResult fromZero = run("diagnose", log, "--patterns", stil);
        assertThat(fromZero.err()).contains("counts patterns from 0");
        assertThat(fromZero.out())
                .contains("1 failing")
                .isEqualTo(run("diagnose", Files.writeString(folder.resolve("b.log"), "1 chain2 1"), "--patterns", stil)
                        .out());
        assertThat(run("diagnose", Files.writeString(log, "1 full (exp=1, got=0)"), "--patterns", stil)
                        .err())
                .contains("does not expect 1 here");
    }

    /** The board is a stand-in whose pins are those of one scan cell, with its scan input stuck at 0 or not. */
    @ParameterizedTest
    @CsvSource({"level['si'], the part passes", "0, chain1 is stuck at 0 between si and"})
    void theExamplePlayerWritesALogThatIsDiagnosed(String scanInput, String result) throws IOException {
        Files.writeString(
                folder.resolve("chip.v"),
                "module chip(input ck, se, a, si, output so); SDFFR f(.CK(ck), .RN(1'b1), .SE(se), .SI(si), .D(a), .Q(so)); endmodule");
        run("atpg", "-o", folder.resolve("set.cycles")).succeeded();
        Files.copy(Faultline.projectFile("examples/player/player.py"), folder.resolve("player.py"));
        Files.writeString(folder.resolve("machine.py"), """
                level = {'ck': 0}
                class Pin:
                    IN, OUT = 0, 1
                    def __init__(self, name): self.name = name
                    def init(self, mode, value=None): self.value(value) if mode == Pin.OUT else None
                    def value(self, new=None):
                        if new is None: return level[self.name]
                        if self.name == 'ck' and new > level['ck']: level['so'] = %s if level['se'] else level['a']
                        level[self.name] = int(new)
                """.formatted(scanInput));
        String log = Programs.run(
                        folder,
                        List.of(
                                Programs.peer("python3"),
                                "-c",
                                "import player; player.play('set.cycles', {n: n for n in 'ck se a si so'.split()})"))
                .succeeded()
                .out();
        assertThat(run(
                                "diagnose",
                                Files.writeString(folder.resolve("a.log"), log),
                                "--patterns",
                                folder.resolve("set.cycles"))
                        .succeeded()
                        .out())
                .contains(result);
    }
}
