package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.TextFile;
import faultline.server.lsp.TestClient;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

/** {@code convert}, the import request and the reports, as a user runs them. */
class ConvertTest {
    private static final String AWKWARD = """
            INPUT(<b>)
            INPUT(-1+1)
            OUTPUT(a*/b)
            module = AND(<b>, -1+1)
            a*/b = OR(module, <b>)
            #@ test t = 10 -> 1 detects <b>/0
            #@ redundant <b>/1
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void renamesWhatTheTargetCannotSpellAndReportsTheOldName() throws IOException {
        Path verilog = write("a.v", "module m (input \\f(x) , f_x_, output y); nor (y, \\f(x) , f_x_); endmodule");
        Path bench = folder.resolve("a.bench.gz");
        assertThat(Faultline.run("convert", verilog, "-o", bench).succeeded().err())
                .contains("renamed 'f(x)'")
                .doesNotContain("fault list");
        assertThat(TextFile.read(bench).isGzip()).isTrue();
        assertThat(TextFile.read(bench).source().text()).contains("y = NOR(f_x__1, f_x_)", "#@ name f_x__1 = \"f(x)\"");
        assertThat(Faultline.run("faults", bench).out())
                .contains("\"f(x)\"/0")
                .isEqualTo(Faultline.run("faults", verilog).out());
    }

    @Test
    void warnsWhenTheFaultListChanges() throws IOException {
        Path table = write("a.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = LUT 0x8 (a, b)");
        assertThat(Faultline.run("convert", table, "-o", folder.resolve("a.blif"), "--json")
                        .strings("warnings"))
                .singleElement()
                .asString()
                .contains("changes from 6 faults to 4");
    }

    @Test
    void claimsAndTheFilesThatTheyNameGoAlong() throws IOException {
        write("more.test", "00 1");
        Path cells = write("a.v", """
                module m (input a, b, output y); \\$_NAND_ u (.A(a), .B(n), .Y(y)); or (n, a, b); endmodule
                // #@ patterns "more.test"
                // #@ test t = 01 detects a->u(A)/1""");
        Path moved = Files.createDirectory(folder.resolve("out")).resolve("a.blif");
        Faultline.run("convert", cells, "-o", moved).succeeded();
        assertThat(Files.readString(moved)).contains("#@ patterns \"../more.test\"", "detects a->y/1");
        assertThat(Faultline.run("check", moved).succeeded().out()).contains("0 errors");
    }

    @ParameterizedTest
    @CsvSource({
        "convert, a.txt, .v or .blif",
        "convert, a.isc, only read",
        "convert, a.bench, one of the inputs",
        "atpg --no-responses, a.stil, compares responses"
    })
    void refusesAnOutputThatItCannotWrite(String verb, String output, String reason) throws IOException {
        Path netlist = write("a.bench", AWKWARD);
        CommandResult outcome = Faultline.run(
                Stream.concat(Stream.of(verb.split(" ")), Stream.of(netlist, "-o", folder.resolve(output)))
                        .toArray());
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(reason);
        assertThat(netlist).hasContent(AWKWARD);
    }

    @Test
    void withoutResponsesOnlyVectorsFollowAColon() throws IOException {
        String patterns = Faultline.run("atpg", write("a:b.bench", AWKWARD), "--no-responses", "-o", "-")
                .succeeded()
                .out();
        assertThat(patterns.lines().filter(line -> line.contains(":")))
                .isNotEmpty()
                .allMatch(line -> line.matches("[0-9]+: [01]{2}"));
    }

    @Test
    void aFaultReportGivesEachStatusAndTheFirstVector() throws IOException {
        Path netlist = write("a.bench", AWKWARD);
        Path patterns = write("a.test", "4: 11\n5: 10\n6: 01");
        Path csv = folder.resolve("report.csv");
        Faultline.run("grade", netlist, patterns, "--all-faults", "--report", csv)
                .succeeded();
        assertThat(Files.readAllLines(csv))
                .hasSize(13)
                .contains(
                        "fault,status,pattern,vector",
                        "<b>/0,detected,4,11",
                        "<b>->a*/b/0,detected,5,10",
                        "'-1+1/0,redundant,,",
                        "module/1,detected,6,01");
        assertThat(Faultline.run("faults", netlist, "--faults", csv).out())
                .isEqualTo(Faultline.run("faults", netlist, "--all-faults").out());

        Path json = folder.resolve("report.json");
        Faultline.run("grade", netlist, "--all-faults", "--report", json).succeeded();
        assertThat(Files.readString(json))
                .contains(
                        "{\"fault\":\"<b>/0\",\"status\":\"detected\",\"pattern\":\"t\",\"vector\":\"10\"}",
                        "{\"fault\":\"module/1\",\"status\":\"undetected\",\"pattern\":null,\"vector\":null}");
        assertThat(Faultline.run("convert", netlist, patterns, "-o", csv).exitCode())
                .isZero();
        assertThat(Files.readAllLines(csv)).startsWith("pattern,<b>,'-1+1,a*/b", "1,1,1,1");
    }

    @Test
    void checkWritesJUnitXml() throws Exception {
        Path xml = folder.resolve("check.xml");
        assertThat(Faultline.run(
                                "check",
                                write("a.bench", AWKWARD),
                                write("b.bench", "y = \u0001<(\n# " + "-".repeat(99)),
                                "-o",
                                xml)
                        .exitCode())
                .isOne();
        NodeList cases = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml.toFile())
                .getElementsByTagName("testcase");
        assertThat(IntStream.range(0, cases.getLength()).mapToObj(cases::item))
                .extracting(test -> test.getAttributes().getNamedItem("name").getNodeValue()
                        + (test.hasChildNodes() ? ": " + test.getFirstChild().getNodeName() : ""))
                .containsExactly(
                        "the netlist has no errors",
                        "test t = 10 -> 1 detects <b>/0",
                        "redundant <b>/1: failure",
                        "the netlist has no errors: failure");
        assertThat(Files.readString(xml)).contains("tests=\"4\" failures=\"2\"");
    }

    @Test
    void anEditorImportsANetlistOnceItHasTheLibrary() throws IOException {
        String uri = Faultline.projectFile("examples/yosys/scan.v").toUri().toString();
        List<String> liberty = List.of(
                Faultline.projectFile("examples/yosys/cells.lib").toUri().toString());
        try (TestClient client = TestClient.start(TestClient.NO_ABILITY)) {
            Function<Map<String, ?>, String> ask =
                    query -> String.valueOf(TestClient.await(client.endpoint().request("faultline/import", query)));
            assertThat(ask.apply(Map.of("uri", uri))).contains("\"code\":\"unknown-cell\"");
            assertThat(ask.apply(Map.of("uri", "untitled:1"))).contains("only a file on disk");
            assertThat(ask.apply(Map.of("uri", uri, "liberty", liberty)))
                    .contains("INPUT(scan_enable)", "#@ chain chain1", "fault list changes");
        }
    }
}
