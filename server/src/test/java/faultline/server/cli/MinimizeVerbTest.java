package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MinimizeVerbTest {
    private static final String AND_GATE = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n";

    @TempDir
    Path folder;

    @Test
    void keepsTheFirstOfEqualTestsAndDropsWhatAddsNothing() throws IOException {
        Path pool = write("pool.test", "1: 00\n2: 01\n3: 11\n4: 01\n5: 10\n");

        CommandResult outcome = Faultline.run("minimize", write("and.bench", AND_GATE), pool, "--json")
                .succeeded();

        assertThat(outcome.strings("kept")).containsExactly("2", "3", "5");
        assertThat(List.of(outcome.number("before"), outcome.number("patterns"), outcome.number("poolBound")))
                .containsExactly(5, 3, 3);
        assertThat(outcome.json().get("optimalInPool").getAsBoolean()).isTrue();
    }

    @Test
    void warnsOnlyIfTheLinearProgramWasLeftOut() throws IOException {
        Path netlist = Faultline.projectFile("examples/multiplier.bench");
        Path pool = randomVectors(Faultline.run("info", netlist, "--json").number("inputs"), 150);
        assertThat(Faultline.run("minimize", netlist, pool, "--diagnostic", "--method", "recursive")
                        .succeeded()
                        .err())
                .doesNotContain("past a limit");
        assertThat(Faultline.run("minimize", netlist, pool, "--method", "recursive", "--work", 0)
                        .err())
                .contains("past a limit");
    }

    @Test
    void honoursTheDetectionsThatAFaultRequires() throws IOException {
        Path netlist = write("and.bench", AND_GATE + "#@ require 3 detections of y/1\n");

        assertThat(Faultline.run("minimize", netlist, everyVector(2), "--json").number("patterns"))
                .isEqualTo(4);
    }

    @Test
    void cubesAndGivenResponsesComeOutAsTheyWentIn() throws IOException {
        Path pool = write("pool.test", "1: 0X X\n2: 11\n");

        CommandResult outcome =
                Faultline.run("minimize", write("and.bench", AND_GATE), pool).succeeded();

        assertThat(outcome.out()).contains("1: 0X X", "2: 11 1");
        assertThat(outcome.err()).contains("kept 2 vectors of 2");
    }

    @Test
    void refusesToRunWithoutTestsOrToWriteOverThem() throws IOException {
        Path netlist = write("and.bench", AND_GATE);
        Path pool = everyVector(2);

        CommandResult none = Faultline.run("minimize", netlist);

        assertThat(none.exitCode()).isEqualTo(2);
        assertThat(none.err()).contains("has no tests");
        assertThat(Faultline.run("minimize", netlist, pool, "-o", pool).exitCode())
                .isEqualTo(2);
        assertThat(Files.readAllLines(pool)).hasSize(4);
    }

    @Test
    void c17NeedsFourVectors() throws IOException {
        CommandResult outcome =
                Faultline.run("minimize", Shared.circuit("c17"), everyVector(5), "--method", "exact", "--json");

        assertThat(outcome.number("patterns")).isEqualTo(4);
        assertThat(outcome.number("poolBound")).isEqualTo(4);
    }

    @Test
    void theRefereeFindsNothingLostByAnyMethod() throws IOException {
        Path netlist = Shared.circuit("c432");
        Path pool = randomVectors(36, 200);
        Path kept = folder.resolve("kept.test");
        int syndromes = Referee.run("resolve", netlist, pool).number("syndromes");
        int twice = Referee.run("grade", netlist, pool, 2).number("detectedNTimes");

        for (String method : List.of("search", "exact", "recursive", "randomized", "greedy")) {
            CommandResult outcome = Faultline.run(
                    "minimize",
                    netlist,
                    pool,
                    "--method=" + method,
                    "--n-detect=2",
                    "--diagnostic",
                    "--work=50000",
                    "--output=" + kept,
                    "--json");

            assertThat(outcome.succeeded().number("patterns")).isBetween(outcome.number("poolBound"), 100);
            assertThat(Referee.run("resolve", netlist, kept).succeeded().number("syndromes"))
                    .isEqualTo(syndromes);
            assertThat(Referee.run("grade", netlist, kept, 2).number("detectedNTimes"))
                    .isEqualTo(twice);
        }
    }

    @Test
    void takesTwoThousandVectorsOfC7552ToWithinSixPercentOfTheirBound() throws IOException {
        CommandResult outcome = Faultline.run(
                "minimize", Shared.circuit("c7552"), randomVectors(207, 2000), "--work", 300_000, "--json");

        // A whole bound is less than one above the LP bound.
        assertThat((double) outcome.number("patterns")).isLessThan(1.06 * (outcome.number("poolBound") - 1));
    }

    private Path everyVector(int width) throws IOException {
        return patterns(IntStream.range(0, 1 << width).mapToObj(row -> Cube.of(width, bit -> row >> bit & 1)));
    }

    private Path randomVectors(int width, int count) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        return patterns(
                Stream.generate(() -> Cube.unspecified(width).filled(random)).limit(count));
    }

    private Path patterns(Stream<Cube> vectors) throws IOException {
        AtomicInteger number = new AtomicInteger();
        return write(
                "pool.test",
                vectors.map(vector -> number.incrementAndGet() + ": " + vector + "\n")
                        .collect(Collectors.joining()));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
