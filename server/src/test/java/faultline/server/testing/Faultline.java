package faultline.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.SourceText;
import faultline.server.cli.Cli;
import faultline.server.cli.Main;
import faultline.server.cli.run.Terminal;
import faultline.server.design.Design;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the command inside the test's own process. */
public final class Faultline {
    private Faultline() {}

    /** Each argument is turned into text, so paths and numbers will do. */
    public static CommandResult run(Object... arguments) {
        return runWithInput("", arguments);
    }

    public static CommandResult runWithInput(String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err, () -> false);
        int exitCode = Cli.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), terminal);
        return new CommandResult(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The words that start the command as a process of its own, from the classes under test. */
    public static List<String> processCommand() {
        return List.of(Programs.java(), "-cp", System.getProperty("java.class.path"), Main.class.getName());
    }

    /** Puts a program called {@code faultline} into a folder, for an editor to find on its PATH. */
    public static void writeLauncher(Path folder) throws IOException {
        String command = processCommand().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        Path launcher = Files.writeString(folder.resolve("faultline"), "#!/bin/sh\nexec " + command + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    /** A file of the project, such as {@code examples/adder.bench}. */
    public static Path projectFile(String relative) {
        Path folder = Path.of("").toAbsolutePath();
        return (Files.isDirectory(folder.resolve("examples")) ? folder : folder.getParent()).resolve(relative);
    }

    public static Design design(String netlist) {
        return new Design(BenchReader.read(new SourceText("test.bench", netlist)));
    }
}
