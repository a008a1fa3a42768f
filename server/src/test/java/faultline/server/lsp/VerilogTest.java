package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A netlist in Verilog and its companion file, over the protocol. */
class VerilogTest {
    static final String CHIP = """
            module half(input clk, rn, a, b, output q);
              wire d;
              AOI21 gate (.A(a), .B(b), .C(q), .Y(d));
              DFFR store (.CK(clk), .RN(rn), .D(d), .Q(q));
            endmodule
            module chip(input clk, rn, input [1:0] in, output y);
              wire first, second;
              half left (.clk(clk), .rn(rn), .a(in[0]), .b(in[1]), .q(first));
              half right (.clk(clk), .rn(rn), .a(first), .b(in[1]), .q(second));
              XOR2 mix (.A(first), .B(second), .Y(y));
            endmodule
            """;
    static final String LIBRARY = "#@ liberty \"cells.lib\"\n";

    @TempDir
    Path folder;

    private TestClient client;

    @BeforeEach
    void start() throws IOException {
        Files.copy(Faultline.projectFile("examples/yosys/cells.lib"), folder.resolve("cells.lib"));
        Files.writeString(folder.resolve("chip.v"), CHIP);
        Files.writeString(folder.resolve("chip.faultline"), LIBRARY);
        client = TestClient.start(TestClient.EVERY_ABILITY);
    }

    @AfterEach
    void stop() throws IOException {
        client.close();
    }

    private Buffer open(String name) throws IOException {
        return client.open(folder.resolve(name).toUri().toString(), Files.readString(folder.resolve(name)));
    }

    private static String hover(Buffer buffer, String at) {
        buffer.settledStatus();
        return buffer.wholeHover(buffer.positionOf(at)).getValue().replace("\\", "");
    }

    private static List<String> errors(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .filter(one -> one.getSeverity() == DiagnosticSeverity.Error)
                .map(one -> one.getCode().getLeft())
                .toList();
    }

    private static List<String> lines(List<? extends Location> places) {
        return places.stream()
                .map(place -> place.getUri().replaceFirst(".*/", "") + ":"
                        + (place.getRange().getStart().getLine() + 1))
                .toList();
    }

    private List<String> definition(Buffer buffer, String at) {
        return lines(
                TestClient.await(client.features().definition(new DefinitionParams(buffer.id(), buffer.positionOf(at))))
                        .getLeft());
    }

    private List<String> lenses(Buffer buffer) {
        return TestClient.await(client.features().codeLens(new CodeLensParams(buffer.id()))).stream()
                .map(lens -> lens.getCommand().getTitle())
                .toList();
    }

    @Test
    void verilogIsLeftAloneUntilItHasACompanion() throws IOException {
        Files.writeString(
                folder.resolve("rtl.v"), "module rtl(input a, output y); MISSING u (.A(a), .Y(y)); endmodule\n");
        Buffer rtl = open("rtl.v");
        assertThat(rtl.awaitDiagnostics(any -> true)).isEmpty();
        assertThat(TestClient.await(client.features().hover(new HoverParams(rtl.id(), rtl.positionOf("y)")))))
                .isNull();
        assertThat(lenses(rtl)).isEmpty();

        Files.writeString(folder.resolve("rtl.faultline"), "");
        List<Diagnostic> served = rtl.awaitDiagnostics(found -> !found.isEmpty());
        assertThat(errors(served)).contains("unknown-cell");
        assertThat(served.toString()).contains("#@ liberty").doesNotContain("--liberty");
        Files.delete(folder.resolve("rtl.faultline"));
        rtl.awaitDiagnostics(List::isEmpty);
    }

    @Test
    void hoversKnowCellsPinsAndWhichInstanceIsMeant() throws IOException {
        Buffer chip = open("chip.v");
        assertThat(chip.settledDiagnostics())
                .anyMatch(rule -> rule.getCode().getLeft().equals("scan"));
        assertThat(hover(chip, "d;"))
                .contains(
                        "**left/d** is driven by left/gate (AOI21)",
                        "left/store/D",
                        "one of 2 instances",
                        "`left/d/0`",
                        "**Depends on**");
        assertThat(hover(chip, "gate (")).contains("Y = ~((A & B) | C)", "| A | in[0] | undetected | undetected |");
        assertThat(hover(chip, "RN(rn)")).contains("Pin `left/store/RN`", "Stuck at 1: untestable (held: rn = 1)");
        assertThat(hover(chip, "CK("))
                .contains("only clocks", "found by the chain test")
                .doesNotContain("redundant");
        assertThat(hover(chip, "in, output")).contains("A bus with `in[0], in[1]`");

        TestClient.await(chip.run("setInstance", Map.of("instance", "right")));
        assertThat(hover(chip, "a), .B(b)")).contains("Pin `right/gate/A`", "**first**");
        assertThat(lenses(chip))
                .anyMatch(title -> title.startsWith("Showing right of 2"))
                .anyMatch(title -> title.endsWith("test coverage of 16 pin faults"));
    }

    @Test
    void definitionsAndReferencesCrossModulesAndFiles() throws IOException {
        Buffer chip = open("chip.v");
        Buffer notes = open("chip.faultline");
        notes.replaceAll(LIBRARY + "#@ untestable second->mix(B)/0\n");

        assertThat(definition(chip, "second), .Y")).containsExactly("chip.v:4");
        assertThat(hover(chip, "d;")).contains("right/d");
        assertThat(definition(chip, "half left")).containsExactly("chip.v:1");
        assertThat(definition(notes, "mix")).containsExactly("chip.v:10");
        assertThat(lines(TestClient.await(client.features()
                        .references(new ReferenceParams(
                                chip.id(), chip.positionOf("second;"), new ReferenceContext(true))))))
                .containsExactly("chip.v:3", "chip.v:4", "chip.v:10", "chip.faultline:2");
        assertThat(errors(notes.settledDiagnostics())).containsExactly("not-untestable");
        assertThat(errors(chip.settledDiagnostics())).isEmpty();

        chip.replace(".B(second)", ".B(1'b0)");
        notes.awaitDiagnostics(found -> errors(found).equals(List.of("no-such-branch")));
        chip.close();
        notes.awaitDiagnostics(found -> errors(found).equals(List.of("not-untestable")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFlowWritesToTheCompanionAndEndsAtTheBrokenInstance(boolean companionIsOpen)
            throws IOException, InterruptedException {
        Buffer chip = open("chip.v");
        Buffer notes = companionIsOpen ? open("chip.faultline") : null;
        TestClient.await(chip.run("insertScan", Map.of("accept", true)));
        String scanned = chip.text();
        assertThat(scanned).as("%s", client.messages).contains("SDFFR");
        TestClient.await(chip.run("generateTests", Map.of()));
        assertThat(companionIsOpen ? notes.text() : Files.readString(folder.resolve("chip.faultline")))
                .isEqualTo(LIBRARY + "#@ patterns \"chip.test\"\n");
        assertThat(TestClient.await(client.features().inlayHint(new InlayHintParams(chip.id(), chip.whole()))))
                .isNotEmpty();

        TestClient.await(chip.run("exportPatterns", Map.of("file", "chip.v")));
        assertThat(folder.resolve("chip.v")).hasContent(CHIP);
        TestClient.await(chip.run("exportPatterns", Map.of("file", "chip.stil")));
        Files.writeString(folder.resolve("chip.v"), scanned);
        Faultline.run("grade", folder.resolve("chip.v"), folder.resolve("chip.stil"))
                .succeeded();

        Faultline.run(
                        "simulate",
                        folder.resolve("chip.v"),
                        folder.resolve("chip.test"),
                        "--fault",
                        "second->mix(B)/1",
                        "-o",
                        folder.resolve("part.test"))
                .succeeded();
        TestClient.await(chip.run("diagnoseLog", Map.of("log", "part.test")));
        assertThat(client.shownDocuments.poll(TestClient.PATIENCE_SECONDS, TimeUnit.SECONDS))
                .isEqualTo(chip.id().getUri());
        Predicate<Diagnostic> isSuspect = one -> one.getCode().getLeft().equals("suspect");
        assertThat(chip.awaitDiagnostics(found -> found.stream().anyMatch(isSuspect)))
                .filteredOn(isSuspect)
                .extracting(one -> one.getRange().getStart())
                .containsExactly(chip.positionOf(".B(second)"));
        assertThat(chip.text()).isEqualTo(scanned);
    }

    @Test
    void coverageLiesOnThePinsOfEveryCopy() throws IOException {
        Buffer chip = open("chip.v");
        open("chip.faultline");
        assertThat(faultsAt(chip, ".C(q)"))
                .containsExactlyInAnyOrder(
                        "first->left/gate(C)/0 undetected",
                        "first->left/gate(C)/1 undetected",
                        "second->right/gate(C)/0 undetected",
                        "second->right/gate(C)/1 undetected");
        assertThat(faultsAt(chip, ".D(d)")).hasSize(4).containsAll(faultsAt(chip, ".Y(d)"));

        TestClient.await(chip.run("generateTests", Map.of()));
        assertThat(faultsAt(chip, ".C(q)")).hasSize(4).allMatch(fault -> fault.endsWith(" detected"));
    }

    private List<String> faultsAt(Buffer buffer, String pin) {
        Object answer = TestClient.await(client.endpoint()
                .request("faultline/coverage", Map.of("uri", buffer.id().getUri())));
        return new Gson()
                .fromJson(new Gson().toJsonTree(answer), ViewRequestsTest.Coverage.class).sites().stream()
                        .filter(site -> site.range().getStart().equals(buffer.positionOf(pin)))
                        .flatMap(site -> site.faults().stream())
                        .map(fault -> fault.name() + " " + fault.status())
                        .toList();
    }

    @Test
    void aFileOfAnnotationsFindsItsNetlist() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("lot")).resolve("die.annotations"), "#@ redundant y/0\n");
        Buffer notes = open("lot/die.annotations");
        assertThat(errors(notes.settledDiagnostics())).containsExactly("unreadable-file");

        notes.replace(0, 0, "#@ netlist \"../chip.v\"\n");
        assertThat(errors(notes.settledDiagnostics())).containsExactly("not-redundant");
        assertThat(lenses(notes)).anyMatch(title -> title.contains("Generate tests"));
        assertThat(TestClient.await(
                                client.features().completion(new CompletionParams(notes.id(), notes.positionOf("/0"))))
                        .getRight()
                        .getItems())
                .anyMatch(item -> item.getLabel().equals("y/1"));
    }
}
