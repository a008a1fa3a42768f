package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Ternary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands of {@code docs/yosys.md}, and then its testbenches on faulty netlists. */
class YosysFlowTest {
    private static final int FAULTY_NETLISTS = 20;

    @TempDir
    static Path folder;

    private static final List<String> SIMULATIONS = new ArrayList<>();

    @BeforeAll
    static void runThePage() throws IOException {
        Designs.copyExamples(folder);
        Designs.runPage("docs/yosys.md", folder).forEach((command, outcome) -> {
            outcome.succeeded();
            if (command.startsWith("vvp")) {
                SIMULATIONS.add(outcome.out());
            }
        });
    }

    @Test
    void everyGoodNetlistPasses() {
        assertThat(SIMULATIONS).hasSize(2).allMatch(printed -> printed.startsWith("PASS"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gates", "mapped"})
    void everyDetectedFaultThatIsWiredInFails(String name) throws IOException {
        Netlist netlist = Designs.read(folder.resolve(name + ".v"), folder.resolve("cells.lib"));
        List<String> faulty = Designs.detected(folder.resolve(name + ".csv"), netlist).stream()
                .flatMap(fault -> Designs.withFault(netlist, fault).stream())
                .limit(FAULTY_NETLISTS)
                .toList();
        assertThat(faulty).hasSize(FAULTY_NETLISTS);
        for (String text : faulty) {
            Files.writeString(folder.resolve("faulty.v"), text);
            CommandResult outcome = Designs.simulate(folder, name + "_tb.v", "faulty.v", "cells.v");
            assertThat(outcome.out()).contains("FAIL").doesNotContain("PASS", "got x", "got z");
            assertThat(outcome.exitCode()).isNotZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "write_verilog -noexpr other.v",
                "write_blif other.blif",
                "abc -lut 4; opt_clean; write_verilog other.v"
            })
    void everyWayThatYosysWritesTheDesignGivesTheSameAnswers(String writing) throws IOException {
        Designs.yosys(folder, "read_verilog accumulator.v; synth -flatten -top accumulator; " + writing);
        Path other = folder.resolve(writing.substring(writing.lastIndexOf(' ') + 1));
        assertThat(captures(Designs.read(other))).isEqualTo(captures(Designs.read(folder.resolve("gates.v"))));
    }

    /** What each bit of the state becomes, for 200 seeded vectors. Flip-flops are told apart by the outputs that show them. */
    private static List<Map<String, Integer>> captures(Netlist netlist) {
        Design design = new Design(netlist);
        Ports ports = netlist.ports();
        IntFunction<String> name = bit -> {
            int signal = ports.vectorSignal(bit);
            boolean isCell = netlist.definition(signal).isInternal();
            return netlist.name(isCell ? shownBy(netlist, signal) : signal);
        };
        List<Map<String, Integer>> captures = new ArrayList<>();
        for (int round = 0; round < 200; round++) {
            long salt = round;
            Cube vector = Cube.of(
                    ports.vectorWidth(),
                    bit -> new SplittableRandom(salt << 32 | name.apply(bit).hashCode() >>> 1).nextInt(2));
            Cube response = Ternary.response(design.circuit(), vector, Fault.NONE);
            captures.add(IntStream.range(0, ports.flipFlopCount())
                    .boxed()
                    .collect(Collectors.toMap(
                            i -> name.apply(ports.inputCount() + i), i -> response.get(ports.outputCount() + i))));
        }
        return captures;
    }

    private static int shownBy(Netlist netlist, int state) {
        return IntStream.range(0, netlist.loadCount(state))
                .map(load -> ((Load.Pin) netlist.load(state, load)).gate())
                .filter(gate -> !netlist.definition(gate).isInternal())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theTestbenchOfAConvertedNetlistPassesToo() {
        Path bench = folder.resolve("converted.bench");
        Faultline.run("convert", folder.resolve("gates.v"), "-o", bench).succeeded();
        Faultline.run("convert", bench, "-o", folder.resolve("converted.v")).succeeded();
        Faultline.run("convert", bench, folder.resolve("gates.test"), "-o", folder.resolve("converted_tb.v"))
                .succeeded();
        assertThat(Designs.simulate(folder, "converted_tb.v", "converted.v").out())
                .startsWith("PASS");
    }
}
