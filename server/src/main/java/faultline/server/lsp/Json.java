package faultline.server.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads JSON whose shape is the client's choice. What is missing, or of another type, is absent. */
record Json(JsonElement value) {
    static Json of(@Nullable Object value) {
        return new Json(value instanceof JsonElement element ? element : JsonNull.INSTANCE);
    }

    /** The value at a path of keys, such as {@code workspace.applyEdit}. */
    Json at(String path) {
        JsonElement found = value;
        for (String key : path.split("\\.", -1)) {
            found = found instanceof JsonObject object ? object.get(key) : null;
        }
        return of(found);
    }

    boolean isPresent() {
        return !value.isJsonNull();
    }

    Optional<Boolean> flag() {
        return primitive().filter(JsonPrimitive::isBoolean).map(JsonPrimitive::getAsBoolean);
    }

    Optional<Double> number() {
        return primitive().filter(JsonPrimitive::isNumber).map(JsonPrimitive::getAsDouble);
    }

    Optional<String> string() {
        return primitive().filter(JsonPrimitive::isString).map(JsonPrimitive::getAsString);
    }

    List<String> strings() {
        return value instanceof JsonArray array
                ? array.asList().stream()
                        .flatMap(item -> of(item).string().stream())
                        .toList()
                : List.of();
    }

    private Optional<JsonPrimitive> primitive() {
        return value instanceof JsonPrimitive primitive ? Optional.of(primitive) : Optional.empty();
    }
}
