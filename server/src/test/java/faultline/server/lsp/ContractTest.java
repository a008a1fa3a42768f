package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import faultline.server.testing.Faultline;
import faultline.server.testing.Release;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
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

/** The names that clients, key bindings and settings files rely on. A release's contract pins them, and a new one need only be documented. */
class ContractTest {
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
        List<String> commands =
                Capabilities.offeredTo(new Client()).getExecuteCommandProvider().getCommands();
        assertThat(commands).containsAll(prefixed("faultline.", pinned("commands")));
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
        assertThat(components(FaultlineClient.Status.class)).containsAll(pinned("status"));
        assertThat(inBackticks("editor"))
                .containsAll(components(FaultlineClient.Status.class))
                .contains("faultline/status");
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
        assertThat(components(Settings.class)).containsAll(pinned("settings"));
        assertThat(inBackticks("editor"))
                .containsAll(components(Settings.class))
                .contains("commandLinks", "statusNotifications", "awaitCommands");
    }

    @Test
    void theExtensionContributesTheCommandsAndSettingsOfTheManual() throws IOException {
        JsonObject contributed = new Gson()
                .fromJson(read("vscode-extension/package.json"), JsonObject.class)
                .getAsJsonObject("contributes");
        List<String> palette = contributed.getAsJsonArray("commands").asList().stream()
                .map(command -> command.getAsJsonObject().get("command").getAsString())
                .toList();
        Set<String> settings = contributed
                .getAsJsonObject("configuration")
                .getAsJsonObject("properties")
                .keySet();
        assertThat(palette).containsAll(prefixed("faultline.action.", pinned("palette")));
        assertThat(prefixed("faultline.action.", List.copyOf(inBackticks("vscode"))))
                .containsAll(palette);
        assertThat(settings)
                .containsAll(prefixed("faultline.", components(Settings.class)))
                .containsAll(prefixed("faultline.", pinned("extension-settings")));
        assertThat(inBackticks("vscode")).containsAll(settings);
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

    private static List<String> components(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
    }

    private static List<String> prefixed(String prefix, List<String> names) {
        return names.stream().map(name -> prefix + name).toList();
    }

    private static List<String> pinned(String kind) throws IOException {
        List<String> names = new ArrayList<>();
        for (Release release : Release.all()) {
            Pattern.compile("(?m)^editor " + kind + ": (.*)$")
                    .matcher(release.contract())
                    .results()
                    .forEach(line -> names.addAll(List.of(line.group(1).split(" ", -1))));
        }
        assertThat(names).as(kind).isNotEmpty();
        return names;
    }
}
