package faultline.server.lsp;

import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.jobs.ConvertJob;
import faultline.solver.fault.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** "Import as .bench": converts a netlist on disk. The editor saves and opens the text. */
public record ImportRequests(Executor workers) {
    private static final int ERRORS_SHOWN = 5;

    /** Files are URIs. */
    public record Query(
            @Nullable String uri,
            @Nullable List<String> liberty,
            @Nullable String top) {}

    /** Either the text and its warnings, or an error with the code that {@code check} gives it. */
    public record Answer(
            @Nullable String text,
            List<String> warnings,
            @Nullable String error,
            @Nullable String code) {}

    @JsonRequest("faultline/import")
    public CompletableFuture<Answer> importAsBench(Query query) {
        return CompletableFuture.supplyAsync(() -> answer(query), workers);
    }

    private static Answer answer(Query query) {
        try {
            return converted(query);
        } catch (InputException e) {
            List<Problem> shown = e.problems().stream().limit(ERRORS_SHOWN).toList();
            return shown.isEmpty()
                    ? new Answer(null, List.of(), refusal(query, e.getMessage()), "unreadable-file")
                    : new Answer(
                            null,
                            List.of(),
                            refusal(
                                    query,
                                    shown.stream().map(EditorWording::cause).collect(Collectors.joining(";\n"))),
                            shown.get(0).code());
        }
    }

    private static String refusal(Query query, String causes) {
        Optional<Path> file = Documents.fileOf(String.valueOf(query.uri));
        return file.map(path -> path.getFileName() + " cannot be imported: " + withoutFolder(path, causes) + ".")
                .orElse(causes);
    }

    private static String withoutFolder(Path file, String message) {
        return EditorWording.withoutFlags(message)
                .replace(file.getParent() + file.getFileSystem().getSeparator(), "");
    }

    private static Answer converted(Query query) {
        Path file = path(query.uri);
        List<SourceText> libraries = Objects.requireNonNullElse(query.liberty, List.<String>of()).stream()
                .map(uri -> TextFile.read(path(uri)).source())
                .toList();
        Netlist netlist = Design.read(
                new NetlistReader(libraries, query.top, List.of()),
                TextFile.read(file).source());
        InputException.throwErrors(netlist.problems());
        Path target = file.resolveSibling(FileNames.stem(file.toString()) + ".bench");
        ConvertJob.Result conversion =
                new ConvertJob(new Design(netlist), Fault.NONE, NetlistFormat.BENCH, target).run();
        return new Answer(
                conversion.text(),
                conversion.warnings().stream()
                        .map(warning -> withoutFolder(file, warning))
                        .toList(),
                null,
                null);
    }

    private static Path path(@Nullable String uri) {
        return Documents.fileOf(String.valueOf(uri))
                .orElseThrow(() -> new InputException(uri + ": only a file on disk can be imported"));
    }
}
