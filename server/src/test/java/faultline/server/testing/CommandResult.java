package faultline.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;

/** What a command printed, and how it ended. */
public record CommandResult(int exitCode, String out, String err) {
    public JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    public int number(String key) {
        return json().get(key).getAsInt();
    }

    public List<String> strings(String key) {
        return json().getAsJsonArray(key).asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    /** This, if the command ended with 0. */
    public CommandResult succeeded() {
        assertThat(exitCode).as("exit code, after%n%s%s", out, err).isZero();
        return this;
    }
}
