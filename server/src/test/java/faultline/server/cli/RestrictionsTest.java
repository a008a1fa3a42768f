package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Ternary;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each verb that finds or judges vectors obeys {@code constrain}, {@code mask} and {@code require}, as brute force says. */
class RestrictionsTest {
    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, 4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void testAndGradeKnowWhichFaultsAreUntestable(int seed) throws IOException {
        Restricted circuit = new Restricted(seed, "");
        for (String engine : List.of("sat", "cp")) {
            for (JsonElement entry :
                    circuit.run("test", "--all", "--engine", engine).json().getAsJsonArray("tests")) {
                JsonObject test = entry.getAsJsonObject();
                Fault fault = circuit.design.fault(test.get("fault").getAsString());
                assertThat(test.get("status").getAsString())
                        .isEqualTo(circuit.oracle.status(fault).word());
                assertThat(test.get("cube").isJsonNull()
                                || circuit.oracle.detects(
                                        Cube.parse(test.get("cube").getAsString()), fault))
                        .isTrue();
            }
        }
        assertThat(circuit.run("grade").number("testable"))
                .isEqualTo(circuit.testable().size());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void classesAndDifferentiateUseOnlyWhatTheTesterCan(int seed) throws IOException {
        Restricted circuit = new Restricted(seed, "");
        List<Fault> faults = circuit.testable();
        long classes = IntStream.range(0, faults.size())
                .filter(i -> faults.subList(0, i).stream()
                        .noneMatch(earlier -> circuit.oracle
                                .separating(earlier, faults.get(i))
                                .isEmpty()))
                .count();
        assertThat(circuit.run("classes").json().getAsJsonArray("classes")).hasSize((int) classes);
        List<Fault> all = circuit.design.faults();
        for (int i = 1; i < Math.min(all.size(), 5); i++) {
            BitSet separating = circuit.oracle.separating(all.get(i - 1), all.get(i));
            JsonElement vector = circuit.run(
                            "differentiate", circuit.design.name(all.get(i - 1)), circuit.design.name(all.get(i)))
                    .json()
                    .get("vector");
            assertThat(
                            vector.isJsonNull()
                                    ? separating.isEmpty()
                                    : separating.get(BruteForce.row(Cube.parse(vector.getAsString()))))
                    .isTrue();
        }
    }

    /** {@code check} is itself tested against brute force: it finds forbidden vectors, and requirements that are not met. */
    @ParameterizedTest
    @MethodSource("seeds")
    void generatedAndMinimizedSetsPassCheck(int seed) throws IOException {
        Restricted circuit = new Restricted(seed, "#@ require coverage 100\n#@ require 2 detections\n");
        Path pool = folder.resolve("pool.test");
        Files.write(
                pool,
                circuit.oracle.rowsWhere(circuit.oracle::isAllowed).stream()
                        .mapToObj(row -> circuit.oracle.vector(row).toString())
                        .toList());
        Path set = folder.resolve("set.test");
        Path claim = Files.writeString(folder.resolve("set.ann"), "#@ patterns \"set.test\"\n");
        for (List<?> command : List.of(
                List.of("minimize", pool, "--method", "greedy"), List.of("atpg"), List.of("atpg", "--diagnostic"))) {
            circuit.run(Stream.concat(command.stream(), Stream.of("-o", set)).toArray());
            assertThat(circuit.run("check", "--annotations", claim).number("claims"))
                    .isEqualTo(3);
        }
    }

    @Test
    void diagnoseUsesForbiddenVectorsButNoMaskedBit() throws IOException {
        Path netlist = Files.writeString(folder.resolve("part.bench"), """
                INPUT(a)
                INPUT(b)
                OUTPUT(y)
                OUTPUT(z)
                y = NOT(a)
                z = NOT(b)
                #@ constrain a = 0
                #@ mask z
                #@ observe p = 11 -> 11
                """);
        for (String engine : List.of("sat", "cp")) {
            CommandResult outcome = Faultline.run("diagnose", netlist, "--part", "p", "--engine", engine, "--json")
                    .succeeded();
            assertThat(outcome.json().get("diagnoses").toString()).isEqualTo("[[\"y/1\"]]");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"info", "faults", "simulate", "grade", "atpg", "minimize", "classes"})
    void constraintsThatCannotBeMetStopAVerb(String verb) throws IOException {
        Path netlist = Files.writeString(
                folder.resolve("none.bench"),
                "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n#@ constrain a = 1\n#@ constrain y = 1\n");
        CommandResult outcome = Faultline.run(verb, netlist, "-o", "-");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("lines 4, 5");
    }

    /** A seeded netlist with a constraint that some vector meets, and a mask. */
    private final class Restricted {
        final Design design;
        final BruteForce oracle;
        private final Path file;

        Restricted(int seed, String more) throws IOException {
            String plain = RandomNetlists.any(seed);
            Design free = Faultline.design(plain);
            Cube some = RandomCircuits.vector(free.circuit(), new SplittableRandom(seed));
            byte value = Ternary.values(free.circuit(), some, Fault.NONE)[
                    free.plain().node(free.netlist().signal("g0"))];
            String text = plain + "#@ constrain g0 = " + value + "\n#@ mask "
                    + free.ports().responseName(0) + "\n" + more;
            file = Files.writeString(folder.resolve("circuit.bench"), text);
            design = Faultline.design(text);
            oracle = new BruteForce(design.circuit());
        }

        List<Fault> testable() {
            return design.faults().stream()
                    .filter(fault -> !oracle.tests(fault).isEmpty())
                    .toList();
        }

        CommandResult run(Object... verbAndArguments) {
            List<Object> words = new ArrayList<>(List.of(verbAndArguments));
            words.add(1, file);
            words.add("--json");
            return Faultline.run(words.toArray()).succeeded();
        }
    }
}
