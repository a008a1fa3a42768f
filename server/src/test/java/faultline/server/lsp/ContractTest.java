package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names that clients, key bindings and settings files rely on. These lists may grow; nothing leaves them. */
class ContractTest {
    private static final List<String> COMMANDS = words("""
            generateTest generateTests dropTests setActiveTest setActiveFault shortenTest addResponse differentiate
            diagnose nextTest injectFault updateTests setActivePart openHover diagnoseLog gradeWaveform
            setInstance insertScan exportPatterns""");
    private static final List<String> STATUS_KEYS = words(
            "uri version state faults detected redundant untestable undecided activeTest activeFault failing netlist annotations");
    private static final List<String> SETTINGS = words("timeLimit codeLens inlayHints redundancyHints");
    private static final List<String> EXTENSION_SETTINGS = words("java.path java.maxHeap schematic.maxGates");
    private static final List<String> PALETTE = words("""
            showSchematic generateTests generateTestForFault generateSmallestTests generateNDetectTests
            generateDiagnosticTests dropTests shortenTest addResponse chooseTest chooseFault differentiate compareFaults
            injectFault diagnose nextTest showSuspects saveSchematic runClaims showCoverage importNetlist openExample
            openWalkthrough restartServer showLog updateTests diagnoseLog gradeWaveform findSignal acceptReview declineReview
            openAsNetlist insertScan exportPatterns showSignoff chooseInstance""");

    private static final String NETLIST = """
            INPUT(a)
            INPUT(b)
            OUTPUT(y)
            y = AND(a, b)
            #@ test t = 00 detects y/1
            #@ test again = 00
            #@ observe p = 00 -> 1
            """;

    @Test
    void theServerOffersTheCommandsOfTheManual() throws IOException {
        List<String> commands = prefixed("faultline.", COMMANDS);
        assertThat(Capabilities.offeredTo(new Client())
                        .getExecuteCommandProvider()
                        .getCommands())
                .containsExactlyInAnyOrderElementsOf(commands);
        assertThat(inBackticks("editor")).containsAll(commands);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            generateTest  | {faults: ['y/0']}           | detects y/0
            differentiate | {faults: ['a/1', 'b/1']}    | distinguishes a/1, b/1
            generateTests | {kind: 'complete'}          | = 11
            generateTests | {kind: 'smallest'}          | = 11
            generateTests | {kind: 'diagnostic'}        | = 11
            generateTests | {kind: 'n-detect', n: 2}    | = 11
            updateTests   | {}                          | = 11
            dropTests     | {}                          | #@ observe
            shortenTest   | {test: 't'}                 | X
            addResponse   | {test: 't'}                 | t = 00 -> 0
            diagnose      | {part: 'p'}                 | diagnosis p = y/1
            nextTest      | {part: 'two'}               | #@ test
            injectFault   | {fault: 'y/1'}              | #@ observe
            """)
    void aCommandTakesItsKeys(String command, String keys, String written) throws IOException {
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            String text = NETLIST + "#@ observe two = 01 -> 1\n";
            Buffer buffer = client.open("untitled:n", text);
            Map<String, Object> arguments =
                    Map.copyOf(JsonParser.parseString(keys).getAsJsonObject().asMap());
            TestClient.await(buffer.run(command, arguments));
            assertThat(buffer.text())
                    .as("%s", client.messages)
                    .isNotEqualTo(text)
                    .contains(written);
        }
    }

    @Test
    void theStatusHasItsKeysAndShowsWhatWasChosen() throws IOException {
        assertThat(ServiceEndpoints.getSupportedMethods(FaultlineClient.class)).containsKey("faultline/status");
        assertThat(components(FaultlineClient.Status.class)).containsExactlyElementsOf(STATUS_KEYS);
        assertThat(inBackticks("editor")).containsAll(STATUS_KEYS).contains("faultline/status");
        try (TestClient client = TestClient.start(TestClient.EVERY_ABILITY)) {
            Buffer buffer = client.open("untitled:n", NETLIST);
            TestClient.await(buffer.run("setActiveTest", Map.of("test", "again")));
            TestClient.await(buffer.run("setActiveFault", Map.of("fault", "a/0")));
            buffer.replace(0, 0, "\n");
            assertThat(buffer.settledStatus())
                    .isEqualTo(new FaultlineClient.Status(
                            "untitled:n", 2, "ready", 4, 1, 0, 0, 0, "again", "a/0", 0, "untitled:n", "untitled:n"));
        }
    }

    @Test
    void theServerReadsItsOptionsAndSettings() throws IOException {
        Client client = new Client();
        client.introduce(new MessageJsonHandler(Map.of()).getGson().fromJson("""
                {initializationOptions: {commandLinks: true, statusNotifications: true,
                  settings: {timeLimit: 5, codeLens: false, inlayHints: false, redundancyHints: false}}}
                """, InitializeParams.class));
        assertThat(List.of(ClientFeature.COMMAND_LINKS, ClientFeature.STATUS_NOTIFICATIONS))
                .allMatch(client::can);
        assertThat(client.settings()).isEqualTo(new Settings(Duration.ofSeconds(5), false, false, false));
        assertThat(components(Settings.class)).containsExactlyElementsOf(SETTINGS);
        assertThat(inBackticks("editor"))
                .containsAll(SETTINGS)
                .contains("commandLinks", "statusNotifications", "awaitCommands");
    }

    @Test
    void theExtensionContributesTheCommandsAndSettingsOfTheManual() throws IOException {
        JsonObject contributed = new Gson()
                .fromJson(read("vscode-extension/package.json"), JsonObject.class)
                .getAsJsonObject("contributes");
        assertThat(contributed.getAsJsonArray("commands").asList())
                .extracting(command -> command.getAsJsonObject().get("command").getAsString())
                .containsExactlyInAnyOrderElementsOf(prefixed("faultline.action.", PALETTE));
        List<String> settings = prefixed(
                "faultline.",
                Stream.concat(SETTINGS.stream(), EXTENSION_SETTINGS.stream()).toList());
        Map<String, JsonElement> properties = contributed
                .getAsJsonObject("configuration")
                .getAsJsonObject("properties")
                .asMap();
        assertThat(properties).containsOnlyKeys(settings);
        assertThat(inBackticks("vscode")).containsAll(PALETTE).containsAll(settings);
    }

    /** These are private to the extension, so they may change, but only on both sides at once. */
    @Test
    void theExtensionAsksForWhatTheServerAnswers() throws IOException {
        Stream<String> answered = Stream.of(ViewRequests.class, ImportRequests.class, FaultlineClient.class)
                .flatMap(service -> ServiceEndpoints.getSupportedMethods(service).keySet().stream())
                .filter(method -> method.startsWith("faultline/"));
        assertThat(answered)
                .containsExactlyInAnyOrderElementsOf(
                        found("\"(faultline/\\w+)\"", "vscode-extension/src/server/protocol.ts"));
    }

    private static Set<String> inBackticks(String page) throws IOException {
        return found("`([\\w./]+)`", "docs/" + page + ".md");
    }

    private static Set<String> found(String pattern, String file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(read(file))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }

    private static String read(String file) throws IOException {
        return Files.readString(Faultline.projectFile(file));
    }

    private static Stream<String> components(Class<?> type) {
        return Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName);
    }

    private static List<String> prefixed(String prefix, List<String> names) {
        return names.stream().map(name -> prefix + name).toList();
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+"));
    }
}
