package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a client must not send, written as raw text to a server process. */
@Timeout(value = TestClient.PATIENCE_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProtocolErrorsTest {
    private static final String HOVER = "'method': 'textDocument/hover'";
    private static final String PLACE =
            "'params': {'textDocument': {'uri': 'untitled:a'}, 'position': {'line': 0, 'character': 0}}";

    private Process server;

    @BeforeEach
    void start() throws IOException {
        server = new ProcessBuilder(Stream.concat(Faultline.processCommand().stream(), Stream.of("lsp"))
                        .toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    @AfterEach
    void stop() {
        server.destroyForcibly();
    }

    @Test
    void eachWrongRequestGetsItsCodeAndTheSessionGoesOn() throws IOException, InterruptedException {
        assertThat(ask("{'id': 1, " + HOVER + ", " + PLACE + "}")).isEqualTo("1 -32002");
        assertThat(ask("{'id': 2, 'method': 'initialize', 'params': {'capabilities': {}}}"))
                .isEqualTo("2 result");
        assertThat(ask("{'id': 3, 'method': 'initialize', 'params': {'capabilities': {}}}"))
                .isEqualTo("3 -32600");
        assertThat(ask("{'id': 4, 'method': 'no/such'}")).isEqualTo("4 -32601");
        assertThat(ask("{'id': 5, 'method': '$/unknown'}")).isEqualTo("5 -32601");
        assertThat(ask("{'id': 6, 'method': 'textDocument/typeDefinition', " + PLACE + "}"))
                .isEqualTo("6 -32601");
        assertThat(ask("{'id': 7, " + HOVER + "}")).isEqualTo("7 -32602");
        assertThat(ask("{'id': 8, " + HOVER + ", 'params': {}}")).isEqualTo("8 -32602");
        assertThat(ask("{'id': 'nine', " + HOVER + ", 'params': {'position': 'here'}}"))
                .isEqualTo("'nine' -32602");
        assertThat(ask("{'id': 10}")).isEqualTo("10 -32600");
        assertThat(ask("[]")).isEqualTo("null -32600");
        assertThat(ask("{'id': 11, ")).isEqualTo("null -32700");
        assertThat(ask("{'id': 12, 'method': 'shutdown'}")).isEqualTo("12 result");
        assertThat(ask("{'id': 13, " + HOVER + ", " + PLACE + "}")).isEqualTo("13 -32600");
        send("{'method': 'exit'}");
        assertThat(server.waitFor()).isZero();
    }

    @Test
    void theServerEndsWithItsClientsProcess() throws IOException, InterruptedException {
        Process editor = new ProcessBuilder(Stream.concat(Faultline.processCommand().stream(), Stream.of("lsp"))
                        .toList())
                .start();
        assertThat(ask("{'id': 1, 'method': 'initialize', 'params': {'capabilities': {}, 'processId': " + editor.pid()
                        + "}}"))
                .isEqualTo("1 result");
        editor.destroyForcibly();
        assertThat(server.waitFor(TestClient.PATIENCE_SECONDS, TimeUnit.SECONDS))
                .isTrue();
    }

    /** The answer's id, and its error code. */
    private String ask(String message) throws IOException {
        send(message);
        InputStream in = server.getInputStream();
        StringBuilder header = new StringBuilder();
        while (!header.toString().endsWith("\r\n\r\n")) {
            header.appendCodePoint(in.read());
        }
        byte[] body = in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
        JsonObject answer =
                JsonParser.parseString(new String(body, StandardCharsets.UTF_8)).getAsJsonObject();
        return answer.get("id").toString().replace('"', '\'') + " "
                + (answer.has("error")
                        ? answer.getAsJsonObject("error").get("code").getAsString()
                        : "result");
    }

    private void send(String message) throws IOException {
        String json = message.replaceFirst("^\\{", "{'jsonrpc': '2.0', ").replace('\'', '"');
        server.getOutputStream()
                .write(("Content-Length: " + json.length() + "\r\n\r\n" + json).getBytes(StandardCharsets.UTF_8));
        server.getOutputStream().flush();
    }
}
