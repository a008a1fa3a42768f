package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import faultline.grammar.text.SourceText;
import faultline.server.editor.Fixture;
import faultline.server.editor.actions.Action;
import faultline.server.schematic.Picture;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The views' requests over the real protocol. A {@code $0} in a text is the cursor. */
class ViewRequestsTest {
    private static final String URI = "untitled:views.bench";
    private static final String CIRCUIT = Fixture.HALF_ADDER + """
            #@ test none = 00 -> 00
            #@ test both = 11 -> 01 detects carry/0, a/0
            """;

    /** The results as the extension reads them. */
    private record Claim(String id, String label, String detail, Range range) {}

    private record Verdict(Claim claim, String outcome, List<Message> messages) {}

    private record Choice(String name) {}

    private record Message(String text, Range range) {}

    record Coverage(int detected, int testable, List<Site> sites) {}

    record Site(Range range, List<SiteFault> faults) {}

    record SiteFault(String name, String status) {}

    private final TestClient client = TestClient.start(TestClient.EVERY_ABILITY);
    private Position cursor = new Position();

    @AfterEach
    void close() throws IOException {
        client.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    $0notBoth = NOT  | fan-in  | Fan-in cone of notBoth | Values under none = 00.
                    = N$0OT          | fan-in  | Fan-in cone of notBoth | Values under none = 00.
                    NOT(car$0ry)     | fan-in  | Fan-in cone of carry   | Values under none = 00.
                    NOT(car$0ry)     | fan-out | Fan-out cone of carry  | Values under none = 00.
                    NOT(car$0ry)     | circuit | Whole circuit          | Values under none = 00.
                    test $0both      | fan-in  | Whole circuit          | Fault carry/0 is detected at sum, carry.
                    carry/0, a$0/0   | fan-in  | Whole circuit          | Fault a/0 is detected at sum, carry.
                    """)
    void theCursorChoosesThePicture(String context, String scope, String title, String lastNote) {
        open(CIRCUIT.replace(context.replace("$0", ""), context));
        ViewRequests.Drawing drawing = draw(Map.of("scope", scope));

        assertThat(drawing.title()).isEqualTo(title);
        assertThat(drawing.notes()).last().isEqualTo(lastNote);
    }

    @Test
    void theActiveFaultIsShownUnderATestForItUnlessATestIsChosen() {
        open(CIRCUIT);
        run("faultline.setActiveFault", "fault", "notBoth/1");
        assertThat(draw(Map.of()).notes())
                .containsExactly("Values under both = 11, as good/faulty.", "Fault notBoth/1 is detected at sum.");

        run("faultline.setActiveTest", "test", "none");
        assertThat(draw(Map.of()).notes()).last().asString().contains("not detected");
    }

    @Test
    void theLastChoiceWinsAndTheHintsShowItToo() {
        Buffer buffer = open(CIRCUIT.replace("test both", "test $0both"));
        assertThat(draw(Map.of()).test()).isEqualTo("both");
        assertThat(firstHint(buffer)).isEqualTo(":1");
        run("faultline.setActiveTest", "test", "none");
        assertThat(draw(Map.of("cursorMoved", false)).test()).isEqualTo("none");
        assertThat(firstHint(buffer)).isEqualTo(":0");

        TestClient.await(
                buffer.run("setActiveFault", Action.showFault("either/0").arguments()));
        assertThat(draw(Map.of("cursorMoved", false)).notes())
                .first()
                .asString()
                .startsWith("Values under a generated vector = ");
        assertThat(draw(Map.of("cursorMoved", false)).notes()).last().isEqualTo("Fault either/0 is detected at sum.");
    }

    private String firstHint(Buffer buffer) {
        return TestClient.await(client.features().inlayHint(new InlayHintParams(buffer.id(), buffer.whole())))
                .get(0)
                .getLabel()
                .getLeft();
    }

    @Test
    void aLargeCircuitOpensOnTheFaultsPath() {
        open(IntStream.range(0, 60)
                        .mapToObj(i -> "INPUT(a" + i + ")\nOUTPUT(y" + i + ")\ny" + i + " = NOT(a" + i + ")\n")
                        .collect(Collectors.joining())
                + "#@ fault f = $0y7/0\n");
        assertThat(new Picture(draw(Map.of()).svg()).signals("element")).containsOnly("y7");
        assertThat(draw(Map.of("scope", "circuit")).onlyMarks()).isFalse();
        assertThat(choices("signal", "y5")).startsWith("y5", "y50");
    }

    @Test
    void aLineThatComparesFaultsShowsTwo() {
        open(CIRCUIT + "#@ $0equivalent either/0, sum/0\n");

        assertThat(draw(Map.of()).notes())
                .contains(
                        "B (dashed; dotted where both show): sum/0 is detected at sum.",
                        "This vector does not tell them apart.");
    }

    @Test
    void aPartsLineMarksItsSuspectsUnderAVectorThatFails() {
        open(CIRCUIT + "#@ observe p = both -> 10\n#@ $0observe p = 10 -> 10\n#@ observe p = 01 -> 10\n");
        // A picture waits only briefly for the diagnosis.
        ViewRequests.Drawing drawing = Stream.generate(() -> draw(Map.of()))
                .limit(200)
                .filter(drawn -> drawn.notes().size() > 1)
                .findFirst()
                .orElseThrow();

        assertThat(drawing.notes())
                .containsExactly(
                        "Values under both = 11.",
                        "Suspects of p (diamonds): carry/0.",
                        "Thick wires lead from them to sum, carry, where the part fails.");
        assertThat(new Picture(drawing.svg()).texts()).containsOnlyOnce("s-a-0?");
    }

    @Test
    void choicesThatAnEditHasRemovedAreIgnored() {
        Buffer buffer = open(CIRCUIT + "gone = NOT(a)\n");
        run("faultline.setActiveFault", "fault", "gone/0");
        buffer.replaceAll(CIRCUIT);
        ViewRequests.Drawing drawing = draw(Map.of("expansions", List.of(Map.of("signal", "gone"))));

        assertThat(drawing.notes()).containsExactly("Values under none = 00.");
    }

    @Test
    void eachClaimGetsAVerdictAndAnIdOfItsOwn() {
        open(CIRCUIT + "#@ redundant a/0\n#@ redundant a/0\n#@ test short = 1\n#@ fault f = a/1\n");
        Verdict[] verdicts = ask("verdicts", Map.of(), Verdict[].class);

        assertThat(verdicts)
                .extracting(v -> v.claim().label() + ": " + v.outcome())
                .containsExactly(
                        "none: holds", "both: holds", "redundant a/0: fails", "redundant a/0: fails", "short: error");
        assertThat(verdicts[2].messages().get(0).text()).contains("a/0");
        assertThat(verdicts[4].messages().get(0).text()).contains("needs 2");
        assertThat(ask("claims", Map.of(), Claim[].class))
                .extracting(Claim::id)
                .hasSize(5)
                .doesNotHaveDuplicates();
    }

    @Test
    void nothingPassesWhileTheNetlistHasErrors() {
        open(CIRCUIT.replace("NOT(carry)", "NOT(carry"));

        assertThat(ask("verdicts", Map.of(), Verdict[].class))
                .extracting(Verdict::outcome)
                .containsExactly("error", "error");
        assertThatThrownBy(() -> ask("coverage", Map.of(), Coverage.class))
                .isInstanceOf(CompletionException.class)
                .hasMessageContaining("errors");
        assertThat(new Picture(draw(Map.of("scope", "circuit")).svg()).signals("element"))
                .contains("sum");
    }

    @Test
    void coverageIsThatOfGradeAndLiesOnNamesAndPins(@TempDir Path folder) throws IOException {
        open(CIRCUIT);
        Coverage coverage = ask("coverage", Map.of(), Coverage.class);
        CommandResult grade = Faultline.run("grade", Files.writeString(folder.resolve("c.bench"), CIRCUIT), "--json");

        assertThat(coverage.detected()).isEqualTo(grade.number("detected"));
        assertThat(coverage.testable()).isEqualTo(grade.number("testable"));
        assertThat(coverage.sites())
                .filteredOn(site -> site.range().getStart().equals(new Position(4, "either = OR(".length())))
                .flatExtracting(Site::faults)
                .containsExactly(new SiteFault("a->either/0", "undetected"), new SiteFault("a->either/1", "detected"));
    }

    @Test
    void aGradedWaveformGetsAClaimAndShowsInTheGutterAndInHovers(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("run.vcd"), """
                $timescale 1ns $end $scope module dut $end $var wire 1 a a $end $var wire 1 b b $end $var wire 1 y y $end
                $upscope $end $enddefinitions $end #0 0a 1b 0y #5 1a 1y #9
                """);
        String uri = folder.resolve("c.bench").toUri().toString();
        Buffer buffer = client.open(uri, "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n");
        for (int run = 0; run < 2; run++) {
            TestClient.await(buffer.run("gradeWaveform", Map.of("waveform", "run.vcd")));
            assertThat(buffer.text()).containsOnlyOnce("#@ require coverage 75% of \"run.vcd\"\n");
            assertThat(buffer.settledDiagnostics()).isEmpty();
        }

        Coverage coverage = new Gson()
                .fromJson(
                        new Gson()
                                .toJsonTree(TestClient.await(
                                        client.endpoint().request("faultline/waveformCoverage", Map.of("uri", uri)))),
                        Coverage.class);
        assertThat(coverage.sites())
                .flatExtracting(Site::faults)
                .contains(new SiteFault("b/0", "detected"), new SiteFault("b/1", "undetected"));
        assertThat(buffer.wholeHover(buffer.positionOf("b)")).getValue())
                .contains("is detected in cycle 2, at 9 ns", "is never excited");
    }

    @Test
    void pickersOfferTheCursorsFaultsFirstAndWhateverIsTyped() {
        open(CIRCUIT.replace("OR(a, b)", "OR(a, $0b)") + "#@ observe p = 11 -> 00\n");

        assertThat(choices("fault", ""))
                .startsWith("b->either/0", "b->either/1")
                .doesNotHaveDuplicates();
        assertThat(choices("fault", "NOTB"))
                .containsExactlyInAnyOrder("notBoth/0", "notBoth/1", "carry->notBoth/0", "carry->notBoth/1");
        assertThat(choices("fault", "{a/0,b/1}")).containsExactly("{a/0, b/1}");
        assertThat(choices("fault", "{a/0,")).isEmpty();
        assertThat(choices("test", "bo")).containsExactly("both");
        assertThat(choices("part", "")).containsExactly("p");
    }

    private Buffer open(String text) {
        SourceText source = new SourceText(URI, text.replace("$0", ""));
        cursor = Ranges.position(source, Math.max(0, text.indexOf("$0")));
        return client.open(URI, source.text());
    }

    private void run(String command, String key, String value) {
        TestClient.await(client.run(new Command("", command, List.of(Map.of("uri", URI, key, value)))));
    }

    private List<String> choices(String kind, String text) {
        return Stream.of(ask("choices", Map.of("kind", kind, "text", text), Choice[].class))
                .map(Choice::name)
                .toList();
    }

    private ViewRequests.Drawing draw(Map<String, Object> details) {
        Map<String, Object> query = new HashMap<>(Map.of("scope", "fan-in", "gateLimit", 200, "cursorMoved", true));
        query.putAll(details);
        return ask("schematic", query, ViewRequests.Drawing.class);
    }

    private <T> T ask(String method, Map<String, Object> details, Class<T> answer) {
        Map<String, Object> query = new HashMap<>(details);
        query.putAll(Map.of("uri", URI, "position", cursor));
        Gson gson = new Gson();
        return gson.fromJson(
                gson.toJsonTree(TestClient.await(client.endpoint().request("faultline/" + method, query))), answer);
    }
}
