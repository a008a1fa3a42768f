package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import faultline.server.editor.Fixture;
import faultline.server.testing.Faultline;
import faultline.server.testing.LargeNetlists;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole sessions over the protocol. What each feature answers is tested on snapshots. */
class ProtocolTest {
    private static final String UNSAVED = "untitled:Untitled-1";

    @Test
    void anErrorAppearsAndItsQuickFixRemovesIt() throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, "# 𝔸\r\nINPUT(𝔸)\r\nOUTPUT(y)\r\ny = NOT(𝔸)\r\n");
            assertThat(buffer.settledDiagnostics()).isEmpty();

            buffer.replace("y = NOT", "y = NTO");
            Diagnostic error = buffer.settledDiagnostics().get(0);
            assertThat(error.getRange()).isEqualTo(new Range(new Position(3, 4), new Position(3, 7)));
            assertThat(buffer.settledStatus().state()).isEqualTo("errors");

            WorkspaceEdit fix =
                    actions(client, buffer, error.getRange()).get(0).getRight().getEdit();
            assertThat(client.apply(fix)).isTrue();
            assertThat(buffer.settledDiagnostics()).isEmpty();
            assertThat(client.apply(fix)).as("the edit names its version").isFalse();
        }
    }

    @Test
    void aNameInAMessageIsNoLink() throws Exception {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n");
            buffer.run("generateTest", Map.of("faults", List.of("\"[Fix](command:x)\"/0")))
                    .get();
            assertThat(client.messages.poll(1, TimeUnit.MINUTES))
                    .contains("[Fix]")
                    .doesNotContain("](");
        }
    }

    @Test
    void aChangedGateBreaksATestAndOneClickMendsIt() throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n#@ test t = 10 -> 0\n");
            assertThat(buffer.settledDiagnostics()).isEmpty();
            buffer.replace("AND", "OR");
            Diagnostic failure = buffer.settledDiagnostics().get(0);
            assertThat(failure.getCode().getLeft()).isEqualTo("wrong-response");

            client.apply(actions(client, buffer, failure.getRange())
                    .get(0)
                    .getRight()
                    .getEdit());
            assertThat(buffer.text()).endsWith("#@ test t = 10 -> 1\n");
            assertThat(buffer.settledDiagnostics()).isEmpty();
        }
    }

    @Test
    void aChangedExpectationIsShownBeforeItIsAccepted(@TempDir Path folder) throws IOException {
        Path patterns = Files.writeString(folder.resolve("and.test"), "1: 11 1\n2: 01 0\n3: 10 0\n");
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(
                    folder.toUri() + "a^b|c.bench",
                    "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, b)\n#@ patterns \"and.test\"\n");
            Diagnostic failure = buffer.settledDiagnostics().get(0);
            assertThat(failure.getMessage().getLeft()).startsWith("and.test:1:1: ");
            assertThat(List.of(
                            buffer.settledStatus().failing(),
                            buffer.settledStatus().detected()))
                    .containsExactly(3, 0);
            Command update = actions(client, buffer, failure.getRange())
                    .get(0)
                    .getRight()
                    .getCommand();

            client.button = "Discard";
            TestClient.await(client.run(update));
            assertThat(client.messages.poll())
                    .startsWith("a^b|c.bench: 3 tests change: pattern 1 expects y=0 (not 1), ");
            client.canAsk = false;
            TestClient.await(client.run(update));
            assertThat(client.messages.poll()).contains("3 tests change").endsWith("run the action again.");
            assertThat(patterns).hasContent("1: 11 1\n2: 01 0\n3: 10 0\n");

            TestClient.await(client.run(update));
            assertThat(patterns).hasContent("*@ ports a, b -> y\n1: 11 0\n2: 01 1\n3: 10 1\n");
            buffer.awaitDiagnostics(List::isEmpty);
        }
    }

    @ParameterizedTest
    @CsvSource({"'# a note', true", "'#@ mask y', false"})
    void anEditOutlivesACommentButNoOtherLine(String typed, boolean isMade) throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            String text = "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n#@ ports a -> y\n#@ test t = 0 -> 1\n#@ test u = 1 -> 1\n";
            Buffer buffer = client.open(UNSAVED, text);
            client.button = "Accept";
            client.whileAsked = () -> buffer.replace(0, 0, typed + "\n");
            TestClient.await(buffer.run("updateTests", Map.of()));
            assertThat(buffer.text()).isEqualTo(typed + "\n" + (isMade ? text.replace("1 -> 1", "1 -> 0") : text));
        }
    }

    @Test
    void aRefusedEditLeavesNoFile(@TempDir Path folder) throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            client.refuseEdits();
            TestClient.await(client.open(folder.toUri() + "and.bench", Fixture.wideAnd(30))
                    .run("generateTests", Map.of()));
            assertThat(client.messages.poll()).endsWith("the editor did not accept the edit.");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void anEditorThatCannotAskGetsTwoDetections() throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            client.canAsk = false;
            TestClient.await(client.open(UNSAVED, Fixture.SELECTOR).run("generateTests", Map.of("kind", "n-detect")));
            assertThat(client.messages.poll()).contains("for a 2-detect test set");
        }
    }

    @Test
    void aHoverOpensInFullAsAFile() throws IOException, InterruptedException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            TestClient.await(client.open(UNSAVED, Fixture.SELECTOR)
                    .run("openHover", Map.of("offset", Fixture.SELECTOR.indexOf("y = "))));
            assertThat(Path.of(URI.create(client.shownDocuments.poll(1, TimeUnit.MINUTES))))
                    .content(StandardCharsets.UTF_8)
                    .contains("Depends on inputs {a, b, s}");
        }
    }

    @Test
    void aLongCommandIsAnsweredBeforeItsEditIsSent() throws IOException, InterruptedException {
        String impatient =
                TestClient.EVERY_ABILITY.replace("\"awaitCommands\": true", "\"settings\": {\"timeLimit\": 1000}");
        try (TestClient client = TestClient.start(impatient)) {
            Buffer buffer = client.open(UNSAVED, LargeNetlists.pigeonholes(14));
            TestClient.await(buffer.run("generateTests", Map.of("kind", "smallest")));
            assertThat(client.optionalCalls).doesNotContain("applyEdit");
            buffer.close();
            assertThat(client.messages.poll(1, TimeUnit.MINUTES)).contains("changed meanwhile");
        }
    }

    @Test
    void noticesAPatternFileAppearAndChange(@TempDir Path folder) throws IOException {
        try (TestClient client = TestClient.start(TestClient.NO_ABILITY)) {
            Buffer buffer =
                    client.open(folder.toUri() + "my wire.bench", "INPUT(a)\nOUTPUT(a)\n#@ patterns \"a b.test\"\n");
            buffer.awaitDiagnostics(found -> found.toString().contains("no such file"));
            Files.writeString(folder.resolve("a b.test"), "1: 0 1\n");
            buffer.awaitDiagnostics(found -> found.toString().contains("wrong-response"));
            Files.writeString(folder.resolve("a b.test"), "1: 0 0\n2: 1 1\n");
            buffer.awaitDiagnostics(List::isEmpty);
            assertThat(lenses(client, buffer).get(0).getTitle()).isEqualTo("2 faults · 2 detected · 0 redundant");
        }
    }

    @Test
    void lensesGenerateTestsUntilAllIsDetected() throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, Fixture.SELECTOR);
            buffer.settledStatus();
            TestClient.await(client.run(
                    TestClient.await(client.features().inlayHint(new InlayHintParams(buffer.id(), buffer.whole())))
                            .get(0)
                            .getLabel()
                            .getRight()
                            .get(0)
                            .getCommand()));
            assertThat(buffer.text()).containsPattern("#@ test t1 = [01X]{3} detects a/0");

            buffer.settledStatus();
            TestClient.await(client.run(lenses(client, buffer).get(0)));
            buffer.settledStatus();
            assertThat(lenses(client, buffer).get(0).getTitle()).isEqualTo("17 faults · 16 detected · 1 redundant");
            assertThat(client.optionalCalls).contains("refreshCodeLenses");
        }
    }

    @Test
    void theActiveTestAndFaultDriveTheHints() throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, "INPUT(a)\nOUTPUT(a)\n#@ test low = 0\n#@ test high = 1\n");
            TestClient.await(buffer.run("setActiveTest", Map.of("test", "high")));
            TestClient.await(buffer.run("setActiveFault", Map.of("fault", "a/0")));
            buffer.replace("#@ test low", "# edits keep the focus\n#@ test low");
            assertThat(TestClient.await(client.features().inlayHint(new InlayHintParams(buffer.id(), buffer.whole()))))
                    .map(hint -> hint.getLabel().getLeft())
                    .containsExactly(":1→0", ":1→0", null);
            assertThat(buffer.settledStatus().activeTest()).isEqualTo("high");

            client.server()
                    .getWorkspaceService()
                    .didChangeConfiguration(new DidChangeConfigurationParams(
                            Map.of("faultline", Map.of("inlayHints", false, "timeLimit", "soon"))));
            assertThat(TestClient.await(client.features().inlayHint(new InlayHintParams(buffer.id(), buffer.whole()))))
                    .isEmpty();
        }
    }

    @Test
    void aClientWithNoOptionalCapabilityGetsThePlainForms() throws IOException, InterruptedException {
        try (TestClient client = TestClient.start(TestClient.NO_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, Fixture.SELECTOR);
            assertThat(buffer.awaitDiagnostics(found -> !found.isEmpty())
                            .get(0)
                            .getCode()
                            .getLeft())
                    .isEqualTo("redundant-fault");
            Position gate = buffer.positionOf("p = ");

            MarkupContent hover = TestClient.await(client.features().hover(new HoverParams(buffer.id(), gate)))
                    .getContents()
                    .getRight();
            assertThat(hover.getKind()).isEqualTo(MarkupKind.PLAINTEXT);
            assertThat(hover.getValue()).startsWith("p = AND(a, s)").doesNotContain("command:");
            assertThat(TestClient.await(client.features().documentSymbol(new DocumentSymbolParams(buffer.id()))))
                    .allMatch(Either::isLeft);
            assertThat(TestClient.await(client.features().completion(new CompletionParams(buffer.id(), gate)))
                            .getRight()
                            .getItems())
                    .map(item -> item.getTextEdit().getLeft().getNewText())
                    .containsExactly("INPUT", "OUTPUT");
            assertThat(TestClient.await(client.features().rename(new RenameParams(buffer.id(), gate, "r")))
                            .getChanges()
                            .get(UNSAVED))
                    .hasSize(2);

            TestClient.await(client.run(
                    actions(client, buffer, new Range(gate, gate)).get(0).getLeft()));
            assertThat(client.messages.poll(1, TimeUnit.MINUTES)).contains("#@ test t1 = 101 detects p/0");
            assertThat(client.optionalCalls).isEmpty();
        }
    }

    @Test
    void hoverLinksCarryTheirArguments() throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open("file:///no/such%20folder/a.bench", "INPUT(a%41)\nOUTPUT(a%41)\n");
            String hover = buffer.wholeHover(buffer.positionOf("a%")).getValue();
            Matcher link = Pattern.compile("\\[Generate test]\\(command:([\\w.]+)\\?([^)]+)\\)")
                    .matcher(hover);
            assertThat(link.find()).isTrue();
            String decodedTwice =
                    URLDecoder.decode(URLDecoder.decode(link.group(2), StandardCharsets.UTF_8), StandardCharsets.UTF_8);
            TestClient.await(client.run(new Command(
                    "",
                    link.group(1),
                    List.of(JsonParser.parseString(decodedTwice)
                            .getAsJsonArray()
                            .get(0)))));
            assertThat(buffer.text()).endsWith("#@ test t1 = 1 detects a%41/0\n");
        }
    }

    @Test
    void badCommandsAreExplained() throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, Fixture.SELECTOR);
            TestClient.await(buffer.run("generateTest", Map.of("faults", List.of("zz/0"))));
            TestClient.await(buffer.run("addResponse", Map.of("test", 7)));
            buffer.replaceAll(Fixture.SELECTOR + "#@ constrain p = 1\n#@ constrain q = 1\n");
            TestClient.await(buffer.run("generateTests", Map.of()));
            buffer.replace("AND", "AN");
            TestClient.await(buffer.run("dropTests", Map.of()));
            assertThat(client.messages)
                    .containsExactly(
                            "Untitled-1: Generating a test did not work: undefined signal 'zz'.",
                            "Untitled-1: Adding a response did not work: the command needs 'test', a string.",
                            "Untitled-1: Generating tests did not work: no vector satisfies the constraints on lines 10, 11 together.",
                            "Untitled-1: Dropping tests did not work: the solver waits for the errors in the netlist to be fixed.");
            assertThatThrownBy(() -> TestClient.await(client.run(new Command("", "faultline.dropTests", List.of(3)))))
                    .hasMessageContaining("an object with the document's 'uri'");
            buffer.close();
            assertThatThrownBy(() -> lenses(client, buffer)).hasMessageContaining("is not open");
        }
    }

    @Test
    void searchesTheWorkspaceAndPrefersUnsavedText(@TempDir Path folder) throws IOException {
        Path open = Files.writeString(folder.resolve("open one.bench"), "INPUT(carry_old)");
        Files.writeString(Files.createDirectory(folder.resolve("sub")).resolve("closed.bench"), "INPUT(carry_in)");
        try (TestClient client = TestClient.start("{\"capabilities\": {}, \"rootUri\": \"" + folder.toUri() + "\"}")) {
            client.open(open.toUri().toString(), "INPUT(carry_new)");
            JsonElement found = new Gson()
                    .toJsonTree(TestClient.await(
                                    client.server().getWorkspaceService().symbol(new WorkspaceSymbolParams("cary")))
                            .get());
            assertThat(found.getAsJsonArray().asList())
                    .map(symbol -> symbol.getAsJsonObject().get("name").getAsString())
                    .containsExactly("carry_new", "carry_in");
        }
    }

    /** LSP4J reads a response without a result, which stricter clients reject. */
    @Test
    void everyResponseHasAResultEvenIfItIsNull() throws IOException, InterruptedException {
        Process server = new ProcessBuilder(Stream.concat(Faultline.processCommand().stream(), Stream.of("lsp"))
                        .toList())
                .start();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        InputStream recording = new FilterInputStream(server.getInputStream()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                bytes.write(into, offset, Math.max(0, count));
                return count;
            }
        };
        try (TestClient client = new TestClient(recording, server.getOutputStream(), TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(UNSAVED, "# nothing to hover\n");
            TestClient.await(buffer.run("setActiveFault", Map.of()));
            TestClient.await(client.features().hover(new HoverParams(buffer.id(), new Position(0, 3))));
        }
        assertThat(server.waitFor()).isZero();
        assertThat(bytes.toString(StandardCharsets.UTF_8).replace("\"", ""))
                .contains("id:2,result:null", "id:3,result:null", "id:4,result:null");
    }

    static List<Command> lenses(TestClient client, Buffer buffer) {
        return TestClient.await(client.features().codeLens(new CodeLensParams(buffer.id()))).stream()
                .map(CodeLens::getCommand)
                .toList();
    }

    static List<Either<Command, CodeAction>> actions(TestClient client, Buffer buffer, Range range) {
        return TestClient.await(client.features()
                .codeAction(new CodeActionParams(buffer.id(), range, new CodeActionContext(List.of()))));
    }
}
