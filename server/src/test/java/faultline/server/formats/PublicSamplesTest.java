package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.Problem;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The public samples of each format, against ABC and Yosys. */
class PublicSamplesTest {
    /** The samples that come without their libraries use these cells: name, output, function. */
    private static final String GATES = """
            INV_X1 ZN !A; AND2_X1 ZN A1*A2; AND3_X1 ZN A1*A2*A3; OR2_X1 ZN A1+A2; NAND2_X1 ZN !(A1*A2); NOR2_X1 ZN !(A1+A2);
            NOR3_X1 ZN !(A1+A2+A3); INVX0 ZN !INP; AND2X1 Q IN1*IN2; AND3X1 Q IN1*IN2*IN3; AND4X1 Q IN1*IN2*IN3*IN4; OR2X1 Q IN1+IN2;
            NAND2X0 QN !(IN1*IN2); NAND2X1 QN !(IN1*IN2); NOR2X0 QN !(IN1+IN2); NOR3X0 QN !(IN1+IN2+IN3); AOI21X1 QN !((IN1*IN2)+IN3)""";

    private static final String OSU_GATES = """
            INVX1 Y !A; NAND2X1 Y !(A*B); NAND3X1 Y !(A*B*C); NOR2X1 Y !(A+B); OAI21X1 Y !((A+B)*C); XOR2X1 Y A^B; XNOR2X1 Y !(A^B)""";

    @TempDir
    Path folder;

    static Stream<String> netlists() throws IOException {
        Path root = Shared.path("circuits/formats");
        try (Stream<Path> files = Files.walk(root)) {
            return files
                    .filter(file -> NetlistFormat.ofName(file.toString()).isPresent())
                    .map(file -> root.relativize(file).toString())
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    private static Path sample(String name) {
        return Shared.path("circuits/formats/" + name);
    }

    private static String inputPins(String functions) {
        return Pattern.compile("[A-Z][A-Z0-9]*")
                .matcher(functions)
                .results()
                .map(pin -> "pin (" + pin.group() + ") { direction : input; }\n")
                .distinct()
                .collect(Collectors.joining());
    }

    private static String outputPin(String name, String function) {
        return "pin (" + name + ") { direction : output; function : \"" + function + "\"; }\n";
    }

    private static String flipFlop(String name, String clock, String next, String clear) {
        return "cell (" + name + ") {\nff (IQ, IQN) { clocked_on : \"" + clock + "\"; next_state : \"" + next + "\";"
                + (clear.isEmpty() ? "" : " clear : \"" + clear + "\";") + " }\n"
                + inputPins(clock + " " + next + " " + clear) + outputPin("Q", "IQ") + outputPin("QN", "IQN") + "}\n";
    }

    private Path library(String name) throws IOException {
        if (name.contains("cmos") || name.contains("sg13g2")) {
            return sample(name.contains("cmos") ? "liberty/cmos_cells.lib" : "liberty/sg13g2_excerpt.lib");
        }
        String gates = Pattern.compile("(\\w+) (\\w+) ([^;\\s]+)")
                .matcher(name.contains("osu") ? OSU_GATES : GATES)
                .results()
                .map(cell -> "cell (" + cell.group(1) + ") {\n" + inputPins(cell.group(3))
                        + outputPin(cell.group(2), cell.group(3)) + "}\n")
                .collect(Collectors.joining());
        return Files.writeString(
                folder.resolve("cells.lib"),
                "library (cells) {\n" + gates
                        + flipFlop("SDFF_X1", "CK", "(SE*SI)+(!SE*D)", "")
                        + flipFlop("DFFX1", "CLK", "D", "")
                        + flipFlop("SDFFARX1", "CLK", "(SE*SI)+(!SE*D)", "!RSTB") + "}\n");
    }

    @ParameterizedTest
    @MethodSource("netlists")
    void everyConversionIsProvenEqualToTheOriginal(String name) throws IOException {
        Path library = library(name);
        Netlist netlist = Designs.read(sample(name), library);
        assertThat(netlist.problems()).noneMatch(Problem::isError);
        for (String extension : List.of("bench", "blif", "v")) {
            Faultline.run("convert", sample(name), "--liberty", library, "-o", folder.resolve("out." + extension))
                    .succeeded();
        }
        String reference = reference(name, netlist, library);
        throughYosys("read_verilog out.v", "verilog.blif", netlist);
        // An .isc file has other names than its .bench, so ports are matched by their order.
        String cec = name.endsWith(".isc") ? "cec -n " : "cec ";
        String script = Stream.of("out.bench", "out.blif", "verilog.blif")
                .map(converted -> cec + reference + " " + converted)
                .collect(Collectors.joining("; "));
        String printed = Programs.run(folder, List.of(Programs.peer("berkeley-abc"), "-q", script))
                .out();
        assertThat(printed.lines().filter(line -> line.startsWith("Networks are equivalent")))
                .as(printed)
                .hasSize(3);
    }

    /** The original, in a file that ABC reads. */
    private String reference(String name, Netlist netlist, Path library) throws IOException {
        String text = TextFile.read(sample(name)).source().text();
        if (name.endsWith(".v")) {
            // The converted flip-flops are reset at the clock, so Yosys is given the same.
            String cells = Files.readString(library)
                    .replace("\"(SE*SI)+(!SE*D)\"; clear : \"!RSTB\";", "\"((SE*SI)+(!SE*D))*RSTB\";");
            Files.writeString(folder.resolve("reference.lib"), cells);
            Files.writeString(folder.resolve("reference.v"), text);
            throughYosys(
                    "read_liberty -ignore_miss_func reference.lib; read_verilog reference.v",
                    "reference.blif",
                    netlist);
            return "reference.blif";
        } else if (name.endsWith(".blif")) {
            // ABC's cec stops at a don't-care network with several outputs.
            Files.writeString(folder.resolve("reference.blif"), text.replaceFirst("(?s)\\.exdc.*", ".end\n"));
            return "reference.blif";
        } else if (name.endsWith(".isc")) {
            text = Files.readString(Shared.circuit(FileNames.stem(name)));
        }
        Files.writeString(folder.resolve("reference.bench"), text + "\n");
        return "reference.bench";
    }

    /** Writes BLIF in which the latches have the netlist's names, as ABC pairs them by name, and no added port. */
    private void throughYosys(String reading, String output, Netlist netlist) throws IOException {
        Designs.yosys(
                folder,
                reading + "; hierarchy -top \\" + topOf(reading, netlist) + "; proc; flatten; techmap; write_blif "
                        + output);
        // Yosys leaves the backslash on a name that begins with a digit.
        String text = Files.readString(folder.resolve(output)).replace(" \\", " ");
        for (String latch : Pattern.compile("(?m)^\\.latch \\S+ (\\S+)")
                .matcher(text)
                .results()
                .map(line -> line.group(1))
                .toList()) {
            String instance = latch.replaceFirst("\\.IQ$", "");
            int signal = Stream.of(latch, instance, latch.replace('.', '/'))
                    .mapToInt(netlist::signal)
                    .filter(found -> found != Netlist.NO_SIGNAL)
                    .findFirst()
                    .orElseGet(() -> flipFlopOf(netlist, instance));
            if (!netlist.name(signal).equals(latch)) {
                text = renamedLatch(text, latch, netlist.name(signal));
            }
        }
        if (netlist.ports().flipFlopCount() > 0 && netlist.signal("clock") == Netlist.NO_SIGNAL) {
            text = text.replaceFirst("(?m)^(\\.inputs.*) clock$", "$1").replace(" re clock ", " ");
        }
        Files.writeString(folder.resolve(output), text);
    }

    private String topOf(String reading, Netlist netlist) {
        return reading.contains("out.v")
                ? Designs.read(folder.resolve("out.v")).hardware().orElseThrow().top()
                : netlist.hardware().orElseThrow().top();
    }

    private static int flipFlopOf(Netlist netlist, String instance) {
        return IntStream.range(0, netlist.signalCount())
                .filter(signal -> netlist.definition(signal).type().isFlipFlop()
                        && netlist.definition(signal).cell().instance().equals(instance))
                .findFirst()
                .orElseThrow();
    }

    /** Gives a latch another name for its net, which Yosys may have made a buffer of it. */
    private static String renamedLatch(String blif, String latch, String name) {
        return blif.replaceFirst("(?m)^\\.names \\S+ " + Pattern.quote(name) + "\n1 1\n", "")
                .replaceFirst(
                        "(?m)^(\\.latch \\S+) " + Pattern.quote(latch) + "( .*)",
                        "$1 " + Matcher.quoteReplacement(name) + "$2"
                                + Matcher.quoteReplacement("\n.names " + name + " " + latch + "\n1 1"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fan_s27",
                "fan_s208",
                "kyupy_b01",
                "kyupy_rng_yosys",
                "fault_spm_osu035",
                "yosys_s27_cmos",
                "yosys_c432_sg13g2"
            })
    void cellsWithoutALibraryAreRefusedWithTheRemedy(String name) {
        CommandResult outcome = Faultline.run("info", sample("verilog/" + name + ".v"));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err())
                .containsPattern(name + "\\.v:[0-9]+:[0-9]+: error: cell '\\w+' has no model; .* --liberty FILE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fan_s27", "fan_s208"})
    void anotherToolsStilGivesTheResponsesThatItExpects(String name) throws IOException {
        Path netlist = sample("verilog/" + name + ".v");
        Path stil = sample("patterns/" + name + ".stil");
        // That tool expects L at the scan-out pin during every capture, whatever the last cell holds.
        Path mask = Files.writeString(folder.resolve("mask.txt"), "#@ mask test_so");
        CommandResult grade = Faultline.run(
                        "grade", netlist, stil, "--liberty", library(name), "--annotations", mask, "--json")
                .succeeded();
        assertThat(grade.number("patterns")).isEqualTo((int) Files.readAllLines(stil).stream()
                .filter(line -> line.contains("\"pattern "))
                .count());
        assertThat(grade.number("coverage")).isGreaterThan(95);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fan_s208", "kyupy_b01"})
    void tracedChainsShiftInIcarus(String name) throws IOException {
        Path netlist = sample("verilog/" + name + ".v");
        Faultline.run("atpg", netlist, "--liberty", library(name), "--effort", "fast", "-o", folder.resolve("tb.v"))
                .succeeded();
        Designs.yosys(folder, "read_liberty cells.lib; write_verilog cells.v");
        assertThat(Files.readString(folder.resolve("tb.v"))).contains("task shift(");
        assertThat(Designs.simulate(folder, "tb.v", netlist, "cells.v").out()).startsWith("PASS");
    }

    @ParameterizedTest
    @CsvSource({
        "isc/c17.isc, 22",
        "isc/c432.isc, 524",
        "isc/c880.isc, 942",
        "verilog/c17.v, 22",
        "verilog/c432.v, 524",
        "verilog/s27.v, 32"
    })
    void theBenchmarksHaveTheirPublishedFaultsInEveryFormat(String name, int faults) {
        assertThat(new Design(Designs.read(sample(name))).faults()).hasSize(faults);
    }
}
