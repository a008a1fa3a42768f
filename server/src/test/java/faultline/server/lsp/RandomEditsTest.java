package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.editor.Fixture;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types seeded nonsense into a netlist over the protocol, and asks for every feature as it goes. */
class RandomEditsTest {
    private static final int EDITS = 1_500;
    private static final int LONGEST_TEXT = 1_200;
    private static final String START = Fixture.SELECTOR + """
            #@ fault two = {p/0, a->c/1}
            #@ test one = 101 -> 1 detects p/0, two
            #@ test named = (a=0, s=1) distinguishes y/1, y/0
            #@ redundant c/0
            #@ observe die = one -> 0
            #@ diagnosis die = p/0
            """;
    private static final List<String> KEYS = List.of(
            "a", "b", "s", "p", "y", "0", "1", "X", " ", "\t", "\n", "\r\n", "\r", "(", ")", ",", "=", "#", "@", "\"",
            "/", "->", "{", "}", "|", "𝔸", "😀", "é", "\uFEFF");
    private static final List<String> LINES = List.of(
            "INPUT(𝔸)",
            "OUTPUT(q)",
            "r = DFF(p)",
            "m = MUX(s,\r\n a, b)",
            "k = LUT 0x6 (a, vdd)",
            "# 😀 note",
            "#@ test t = 0X1 -> 0 detects y/1",
            "#@ constrain n = 1",
            "#@ mask y",
            "#@ equivalent p/0, a->p/0",
            "#@ untestable q/0",
            "#@ require coverage 50",
            "#@ require 2 detections of y/0",
            "#@ patterns \"my tests.test\"",
            "#@ observe die = 011 -> 1",
            "#@ observe logged from \"my tests.test\"",
            "@ redundant c/0");
    private static final List<String> GATES = List.of("AND", "OR", "NAND", "XOR");

    private static final int VERILOG_EDITS = 500;
    private static final List<String> VERILOG_LINES = List.of(
            "wire [3:0] w;",
            "assign w = {first, 3'bx};",
            "INV \\i[0] (.A(first), .Y(n));",
            "and (n, a, b), named (m, a, 1'b1);",
            "half more [1:0] (clk, rn, in, in[0], );",
            "XOR2 loop (.A(n), .B(), .Y(n));",
            "RAM box (.a(in), .q(w));",
            "module other(); endmodule",
            "// #@ constrain rn = 1",
            "/* 😀 */",
            "always @(posedge clk) r <= y;");
    private static final List<String> COMPANION_LINES = List.of(
            "#@ top half",
            "#@ unknown first",
            "#@ mask y",
            "#@ constrain in[0] = 1",
            "#@ fault f = left/d/0",
            "#@ observe die = 01_00_00 -> 1_00",
            "#@ require coverage 50",
            "#@ chain c = in[0], first, second, y",
            "#@ liberty \"none.lib\"",
            "# note");

    private final Map<Buffer, Deque<String>> undoOf = new HashMap<>();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void diagnosticsAlwaysEqualThoseOfAFreshOpen(boolean saved, @TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("a folder"));
        Files.writeString(folder.resolve("my tests.test"), "1: 110 1\n2: 000 1\n");
        String base = saved ? folder.toUri().toString() : "untitled:";
        SplittableRandom random = new SplittableRandom(saved ? 1 : 2);
        int withCircuit = 0;
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open(base + "typed%20in.bench", saved ? START : START.replace("\n", "\r\n"));
            Buffer fresh = client.open(base + "fresh.bench", "");
            for (int edit = 0; edit < EDITS; edit++) {
                editOnce(buffer, LINES, random);
                // Otherwise the next edit arrives while the server is still at work on this one.
                if (random.nextInt(3) == 0) {
                    askForEverything(client, buffer, random);
                    fresh.reopen(buffer.text());
                    assertThat(buffer.settledDiagnostics()).as(buffer.text()).isEqualTo(fresh.settledDiagnostics());
                    withCircuit += buffer.settledStatus().state().equals("ready") ? 1 : 0;
                }
            }
        }
        assertThat(withCircuit).as("texts that reached the solver").isGreaterThan(EDITS / 20);
    }

    @Test
    void soDoThoseOfVerilogAndItsCompanionFile(@TempDir Path temporary) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        int withCircuit = 0;
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            List<Buffer> typed = openDesign(client, temporary.resolve("typed"));
            List<Buffer> fresh = openDesign(client, temporary.resolve("fresh"));
            for (int edit = 0; edit < VERILOG_EDITS; edit++) {
                int which = random.nextInt(2);
                editOnce(typed.get(which), which == 0 ? VERILOG_LINES : COMPANION_LINES, random);
                if (edit % 10 == 0) {
                    restore(typed.get(0), VerilogTest.CHIP);
                }
                if (random.nextInt(3) == 0) {
                    typed.forEach(buffer -> askForEverything(client, buffer, random));
                    fresh.forEach(Buffer::close);
                    IntStream.of(which, 1 - which)
                            .forEach(one -> fresh.get(one).reopen(typed.get(one).text()));
                    // The text that changed last has the version that says when both are settled.
                    typed.get(which).replace(0, 0, "");
                    typed.get(which).settledStatus();
                    fresh.get(1 - which).settledStatus();
                    for (int one = 0; one < 2; one++) {
                        assertThat(typed.get(one).settledDiagnostics())
                                .as(typed.get(0).text() + typed.get(1).text())
                                .isEqualTo(fresh.get(one).settledDiagnostics());
                    }
                    withCircuit += typed.get(which).settledStatus().state().equals("ready") ? 1 : 0;
                }
            }
        }
        assertThat(withCircuit).as("texts that reached the solver").isGreaterThan(VERILOG_EDITS / 30);
    }

    private static List<Buffer> openDesign(TestClient client, Path folder) throws IOException {
        Files.copy(
                Faultline.projectFile("examples/yosys/cells.lib"),
                Files.createDirectory(folder).resolve("cells.lib"));
        String lines =
                "#@ redundant y/0\n#@ test t = (in[0]=1) detects first->mix(A)/1\n" + VerilogTest.LIBRARY.repeat(3);
        return List.of(
                client.open(folder.resolve("chip.v").toUri().toString(), VerilogTest.CHIP),
                client.open(folder.resolve("chip.faultline").toUri().toString(), lines));
    }

    private void editOnce(Buffer buffer, List<String> lines, SplittableRandom random) {
        Deque<String> undo = undoOf.computeIfAbsent(buffer, key -> new ArrayDeque<>());
        String text = buffer.text();
        int choice = text.length() > LONGEST_TEXT ? 0 : random.nextInt(10);
        if (choice < 3 && !undo.isEmpty()) {
            // Undo several steps, which mends most of the damage.
            for (int steps = random.nextInt(5); steps > 0 && undo.size() > 1; steps--) {
                undo.pop();
            }
            restore(buffer, undo.pop());
            return;
        }
        undo.push(text);
        int at = boundary(text, random.nextInt(text.length() + 1));
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        String line = pick(lines, random);
        switch (choice) {
            case 3, 4 -> buffer.replace(at, at, pick(KEYS, random));
            case 5 -> buffer.replace(at, boundary(text, Math.min(text.length(), at + random.nextInt(12))), "");
            case 6 ->
                buffer.replace(
                        lineStart, lineStart, line.substring(0, boundary(line, random.nextInt(line.length()))) + "\n");
            case 7 -> buffer.replaceAll(text.replaceFirst(" " + pick(GATES, random), " " + pick(GATES, random)));
            default -> buffer.replace(lineStart, lineStart, line + pick(List.of("\n", "\r\n"), random));
        }
    }

    /** As one ranged change, the way an editor sends an undo. */
    private static void restore(Buffer buffer, String old) {
        String now = buffer.text();
        int same = 0;
        while (same < Math.min(now.length(), old.length()) && now.charAt(same) == old.charAt(same)) {
            same++;
        }
        int start = Math.min(boundary(now, same), boundary(old, same));
        buffer.replace(start, now.length(), old.substring(start));
    }

    /** No cursor stands inside a CRLF or a surrogate pair. */
    private static int boundary(String text, int offset) {
        boolean inside = text.startsWith("\r\n", offset - 1)
                || (offset < text.length() && Character.isLowSurrogate(text.charAt(offset)));
        return inside ? offset - 1 : offset;
    }

    private static void askForEverything(TestClient client, Buffer buffer, SplittableRandom random) {
        TextDocumentIdentifier id = buffer.id();
        Position at = random.nextInt(20) == 0
                ? new Position(random.nextInt(60), 500)
                : buffer.position(
                        boundary(buffer.text(), random.nextInt(buffer.text().length() + 1)));
        var features = client.features();
        Stream.of(
                        features.hover(new HoverParams(id, at)),
                        features.completion(new CompletionParams(id, at)),
                        features.signatureHelp(new SignatureHelpParams(id, at)),
                        features.definition(new DefinitionParams(id, at)),
                        features.references(new ReferenceParams(id, at, new ReferenceContext(true))),
                        features.documentHighlight(new DocumentHighlightParams(id, at)),
                        features.prepareCallHierarchy(new CallHierarchyPrepareParams(id, at)),
                        features.codeAction(new CodeActionParams(
                                id, new Range(at, buffer.whole().getEnd()), new CodeActionContext(List.of()))),
                        features.codeLens(new CodeLensParams(id)),
                        features.inlayHint(new InlayHintParams(id, buffer.whole())),
                        features.documentSymbol(new DocumentSymbolParams(id)),
                        features.documentLink(new DocumentLinkParams(id)),
                        features.foldingRange(new FoldingRangeRequestParams(id)),
                        features.formatting(new DocumentFormattingParams(id, new FormattingOptions(4, true))))
                .forEach(TestClient::await);
        List<Integer> tokens = TestClient.await(features.semanticTokensFull(new SemanticTokensParams(id)))
                .getData();
        for (int token = 5; token < tokens.size(); token += 5) {
            boolean overlaps = tokens.get(token) == 0 && tokens.get(token + 1) < tokens.get(token - 3);
            assertThat(overlaps).as(buffer.text()).isFalse();
        }
    }

    private static String pick(List<String> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
