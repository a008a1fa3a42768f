package faultline.server.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command as a process of its own, behind pipes, for tests of what only a process can meet. Needs a POSIX shell. */
public final class Child implements AutoCloseable {
    private final Process process;
    private final BufferedReader err;
    private final StringWriter errSoFar = new StringWriter();

    /** {@code setUp} is shell code, such as a {@code ulimit}, and the arguments are split at blanks. */
    public Child(Path folder, String setUp, String heap, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", setUp + "\nexec \"$@\"", "sh"));
        List<String> java = new ArrayList<>(Faultline.processCommand());
        java.addAll(1, List.of("-Xmx" + heap, "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.addAll(java);
        command.addAll(List.of(arguments.split(" +")));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("LC_ALL", "C");
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        process = builder.start();
        err = process.errorReader(StandardCharsets.UTF_8);
    }

    public Process process() {
        return process;
    }

    /** Reads standard error up to a line that holds the text. */
    public void awaitMessage(String text) throws IOException {
        while (!errSoFar.toString().contains(text)) {
            String line = err.readLine();
            assertThat(line).as("a line with '%s' after%n%s", text, errSoFar).isNotNull();
            errSoFar.append(line).append('\n');
        }
    }

    /** Skips the test where the signal is ignored, as INT is in a shell's background job. */
    public void signal(String name) {
        Path here = Path.of(".");
        assumeTrue(
                Programs.run(here, List.of("sh", "-c", "kill -" + name + " $$")).exitCode() != 0);
        Programs.run(here, List.of("sh", "-c", "kill -" + name + " " + process.pid()))
                .succeeded();
    }

    /** Reads what is left of both streams. */
    public CommandResult outcome() throws IOException, InterruptedException {
        return outcome(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }

    /** Leaves standard output unread. */
    public CommandResult outcomeUnread() throws IOException, InterruptedException {
        return outcome("");
    }

    private CommandResult outcome(String out) throws IOException, InterruptedException {
        err.transferTo(errSoFar);
        return new CommandResult(process.waitFor(), out, errSoFar.toString());
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
