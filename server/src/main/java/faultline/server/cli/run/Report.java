package faultline.server.cli.run;

import com.google.common.base.Strings;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonSerializer;
import com.google.gson.stream.JsonWriter;
import faultline.solver.generation.FaultStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A verb's result in its three forms: JSON, a summary for people, and for some verbs a <em>product</em>, such as a
 * pattern file.
 */
public final class Report {
    private final Map<String, @Nullable Object> json = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Consumer<OutputFiles>> sideFiles = new ArrayList<>();
    private OutputFiles.@Nullable Content product;
    private byte @Nullable [] encoded;
    private @Nullable Path file;
    private boolean isProductJson;
    private boolean stoppedEmpty;
    private ExitCode exitCode = ExitCode.DONE;

    private record Row(String label, String text) {}

    /** A JSON key. The value is null, a string, a number, a boolean, a record, or a list or map of those. */
    public Report put(String key, @Nullable Object value) {
        json.put(key, value);
        return this;
    }

    /** A line of the summary. Labels are aligned; with an empty one the text goes on from the row above. */
    public Report row(String label, Object text) {
        rows.add(new Row(label, text.toString()));
        return this;
    }

    /** Lines under one label. */
    public Report rows(String label, Stream<String> texts) {
        int first = rows.size();
        texts.forEach(text -> row(rows.size() == first ? label : "", text));
        return this;
    }

    /** What goes to the file of {@code -o}, or else to standard output. */
    public Report product(OutputFiles.Content content) {
        product = content;
        return this;
    }

    /** A product of one line for each entry. */
    public Report product(List<String> lines) {
        return product(OutputFiles.lines(lines));
    }

    /** A product that is JSON itself, and so is what a {@code .json} file gets. */
    public Report jsonProduct(OutputFiles.Content content) {
        isProductJson = true;
        return product(content);
    }

    /** A product that has an encoding of its own, and is written as it is. */
    public Report encoded(byte[] bytes) {
        encoded = bytes;
        return this;
    }

    /** Sends the product to this file instead. */
    public Report file(Path path) {
        file = path;
        return this;
    }

    /** Another file, which is written after the product so that its failure does not cost that. */
    public Report sideFile(Path path, OutputFiles.Content content) {
        sideFiles.add(outputs -> outputs.write(path, content));
        return this;
    }

    /** Says that a limit came before the product's first vector. Such a product replaces no earlier file. */
    public Report stoppedEmpty(boolean empty) {
        stoppedEmpty = empty;
        return this;
    }

    /** The keys so far, for a result that holds several. */
    public Map<String, @Nullable Object> json() {
        return Collections.unmodifiableMap(json);
    }

    public ExitCode exitCode() {
        return exitCode;
    }

    public Report exit(ExitCode code) {
        exitCode = code;
        return this;
    }

    /** Standard output gets the JSON if that is asked for, else the product, or the summary when the product has a file. */
    ExitCode deliver(CommonFlags flags, Run run) throws IOException {
        Optional<Path> target = Optional.ofNullable(file).or(flags::outputFile);
        if (!(stoppedEmpty && run.keepsEarlier(target))) {
            target.ifPresent(path -> writeFile(path, flags.json, run.outputs()));
            sideFiles.forEach(write -> write.accept(run.outputs()));
        }
        PrintWriter out = run.terminal().out();
        if (flags.json) {
            writeJson(out);
        } else if (target.isEmpty() && encoded != null) {
            run.terminal().outBytes().write(encoded);
        } else if (target.isEmpty() && product != null) {
            product.writeTo(out);
        } else {
            writeSummary(out);
        }
        return exitCode;
    }

    private void writeFile(Path path, boolean wantsJson, OutputFiles outputs) {
        if ((OutputFiles.extension(path).equals("json") && !isProductJson)
                || (wantsJson && product == null && encoded == null)) {
            outputs.write(path, this::writeJson);
        } else if (encoded != null) {
            outputs.writeBytes(path, encoded);
        } else {
            outputs.write(path, product != null ? product : this::writeSummary);
        }
    }

    private void writeSummary(Writer out) throws IOException {
        int width = rows.stream().mapToInt(row -> row.label().length()).max().orElse(0);
        for (Row row : rows) {
            out.append(Strings.padEnd(row.label(), width + 2, ' ') + row.text() + "\n");
        }
    }

    /** Setting Gson up is a twentieth of a short run, so a result of plain numbers does without. */
    public void writeJson(Writer out) throws IOException {
        writeObject(new JsonWriter(out), json);
        out.append('\n');
    }

    private static void writeObject(JsonWriter object, Map<?, ?> members) throws IOException {
        object.beginObject();
        for (Map.Entry<?, ?> entry : members.entrySet()) {
            object.name(String.valueOf(entry.getKey()));
            Object value = entry.getValue();
            if (value == null || value instanceof Number || value instanceof Boolean) {
                object.jsonValue(String.valueOf(value));
            } else if (value instanceof Map<?, ?> inner) {
                writeObject(object, inner);
            } else {
                new GsonBuilder()
                        .registerTypeAdapter(FaultStatus.class, (JsonSerializer<FaultStatus>)
                                (status, type, to) -> to.serialize(status.word()))
                        .create()
                        .getAdapter(Object.class)
                        .write(object, value);
            }
        }
        object.endObject();
    }
}
