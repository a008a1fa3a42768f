package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import faultline.grammar.netlist.Ports;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
    private static final Path ALU = Faultline.projectFile("examples/alu.bench");

    @TempDir
    Path folder;

    private static CommandResult run(List<?> first, Object... more) {
        return Faultline.run(Stream.concat(first.stream(), Stream.of(more)).toArray());
    }

    private List<Path> shares(int count, List<?> job) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> {
                    Path part = folder.resolve("part" + number + ".json");
                    run(job, "--shard", number + "/" + count, "-o", part).succeeded();
                    return part;
                })
                .toList();
    }

    private static CommandResult merge(Path netlist, List<Path> parts, Object... flags) {
        return run(Stream.concat(Stream.of("merge", netlist), parts.stream()).toList(), flags);
    }

    @ParameterizedTest
    @ValueSource(strings = {"transition", "stuck-at,transition"})
    void sharesKeepTheirFaultModel(String model) throws IOException {
        Path out = folder.resolve("merged.test");
        for (long seed = 0; seed < 4; seed++) {
            Path netlist = Files.writeString(folder.resolve("random.bench"), RandomNetlists.any(seed));
            List<?> atpg = List.of("atpg", netlist, "--model", model, "--effort", "fast");
            List<?> grade = List.of("grade", netlist, out, "--model", model);

            CommandResult whole = run(atpg, "--json", "-o", out).succeeded();
            CommandResult merged =
                    merge(netlist, shares(3, atpg), "--json", "-o", out).succeeded();
            CommandResult graded = run(grade, "--json").succeeded();

            assertThat(List.of("faults", "detected", "redundant", "untestable", "undecided"))
                    .allSatisfy(key -> assertThat(List.of(merged.number(key), graded.number(key)))
                            .containsOnly(whole.number(key)));
            assertThat(merge(netlist, shares(2, grade), "--json")).isEqualTo(graded);
        }
    }

    private Path randomLines(int lines, int width, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        return Files.write(
                folder.resolve("given.test"),
                Stream.generate(() -> random.ints(width, 0, 2)
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining()))
                        .limit(lines)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--n-detect 2",
                "--no-proofs --all-faults",
                "--sequence --init 0",
                "--sequence --sample 9 --seed 4"
            })
    void aMergedGradeEqualsTheWholeOne(String flags) throws IOException {
        for (long seed = 0; seed < 6; seed++) {
            String text = RandomNetlists.any(seed);
            Path netlist = Files.writeString(folder.resolve("random.bench"), text);
            Ports ports = Faultline.design(text).ports();
            Path patterns = randomLines(5, flags.contains("sequence") ? ports.inputCount() : ports.vectorWidth(), seed);
            List<?> job = Stream.concat(Stream.of("grade", netlist, patterns), Stream.of(flags.split(" ")))
                    .toList();

            CommandResult whole =
                    run(job, "--json", "--report", folder.resolve("whole.csv")).succeeded();
            CommandResult merged = merge(
                    netlist,
                    Lists.reverse(shares(1 + (int) seed, job)),
                    "--json",
                    "--report",
                    folder.resolve("merged.csv"));

            assertThat(merged).isEqualTo(whole);
            assertThat(folder.resolve("merged.csv")).hasSameTextualContentAs(folder.resolve("whole.csv"));
        }
    }

    @Test
    void mergedPatternsDetectWhatTheWholeJobsDo() throws IOException {
        Path out = folder.resolve("merged.test");
        for (long seed = 0; seed < 8; seed++) {
            Path netlist = Files.writeString(
                    folder.resolve("random.bench"), RandomNetlists.any(seed) + "#@ constrain i0 = 1\n");
            List<?> job = List.of("atpg", netlist, "--n-detect", 1 + seed % 2);

            CommandResult whole = run(job, "--json", "-o", out).succeeded();
            CommandResult merged =
                    merge(netlist, shares(3, job), "--json", "-o", out).succeeded();

            assertThat(List.of("detected", "redundant", "untestable", "undecided", "signoff"))
                    .allSatisfy(key -> assertThat(merged.json().get(key))
                            .isEqualTo(whole.json().get(key)));
            assertThat(Faultline.run("grade", netlist, out, "--json")
                            .succeeded()
                            .number("detected"))
                    .isEqualTo(whole.number("detected"));
        }
    }

    @Test
    void aShareThatDoesNotBelongIsRefusedByName() throws IOException {
        List<Path> parts = shares(3, List.of("atpg", ALU, "--effort", "fast"));
        Path odd = folder.resolve("odd.part");
        List<Path> withOdd = List.of(parts.get(0), odd, parts.get(2));
        String second = Files.readString(parts.get(1));

        assertRefused(parts.subList(0, 2), "share 3/3 is missing");
        assertRefused(withOdd, "odd.part: there is no such file; share 2/3 is missing");
        Files.copy(parts.get(0), odd);
        assertRefused(withOdd, "odd.part: share 1/3 is repeated");
        Files.writeString(odd, second.substring(0, second.length() / 2));
        assertRefused(withOdd, "odd.part: this is cut off");
        Files.writeString(odd, second.replace("\"isStopped\":false", "\"isStopped\":true"));
        assertRefused(withOdd, "odd.part: share 2/3 was cut off");
        Faultline.run("atpg", ALU, "--effort", "fast", "--seed", 2, "--shard", "2/3", "-o", odd)
                .succeeded();
        assertRefused(withOdd, "odd.part: share 2/3 belongs to 'atpg --effort fast --seed 2 --shard K/3'");
        Faultline.run("atpg", ALU.resolveSibling("adder.bench"), "--effort", "fast", "--shard", "2/3", "-o", odd)
                .succeeded();
        assertRefused(withOdd, "odd.part: share 2/3 was made from other inputs: its adder.bench differs");

        assertThat(merge(ALU, parts, "-o", parts.get(1)).err()).contains("is not overwritten");
        merge(ALU, parts, "-o", folder.resolve("merged.test")).succeeded();
    }

    private void assertRefused(List<Path> parts, String cause) {
        CommandResult refused = merge(ALU, parts, "-o", folder.resolve("merged.test"));
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains(cause);
        assertThat(folder.resolve("merged.test")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"0/4, from 1 to 4", "5/4, from 1 to 4", "1/0, N of --shard", "two, takes K/N"})
    void aWrongPlaceIsRefused(String place, String cause) {
        assertThat(Faultline.run("atpg", ALU, "--shard", place, "-o", folder.resolve("part"))
                        .err())
                .contains(cause);
    }
}
