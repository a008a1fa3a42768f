package faultline.server.benchmark;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of a whole process: what it printed, its wall time, and its peak memory if the system tells. */
record Measured(CommandResult outcome, double seconds, long megabytes) {
    private static final Path GNU_TIME = Path.of("/usr/bin/time");

    /** Through the launcher, as a user runs it. */
    static Measured faultline(Path folder, Object... arguments) throws IOException {
        return of(
                folder,
                Stream.concat(Stream.of(Faultline.projectFile("faultline")), Stream.of(arguments))
                        .toList());
    }

    static Measured of(Path folder, List<?> command) throws IOException {
        Path memory = folder.resolve("memory.txt");
        List<Object> words = new ArrayList<>(
                Files.isExecutable(GNU_TIME) ? List.of(GNU_TIME, "-q", "-f", "%M", "-o", memory) : List.of());
        words.addAll(command);
        long start = System.nanoTime();
        CommandResult outcome = Programs.run(folder, words);
        double seconds = (System.nanoTime() - start) / 1e9;
        long megabytes =
                Files.exists(memory) ? Long.parseLong(Files.readString(memory).strip()) / 1024 : 0;
        Files.deleteIfExists(memory);
        return new Measured(outcome, seconds, megabytes);
    }

    /** Prints a row of a Markdown table. */
    static void row(Object... cells) {
        System.out.println(Stream.of(cells)
                .map(cell -> cell instanceof Double number
                        ? String.format(Locale.ROOT, number < 10 ? "%.2f" : "%.1f", number)
                        : String.valueOf(cell))
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    static void heading(String... columns) {
        row((Object[]) columns);
        System.out.println("| --- |" + " --: |".repeat(columns.length - 1));
    }
}
