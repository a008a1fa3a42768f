package faultline.server.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** The independent fault simulator of the shared folder, compiled once. */
public final class Referee {
    private static Path classes;
    private static Method entry;

    private Referee() {}

    /** For example {@code run("grade", netlist, patterns)}. */
    public static CommandResult run(Object... arguments) {
        List<Object> command =
                new ArrayList<>(List.of(Programs.java(), "-XX:+UseSerialGC", "-cp", compiled(), "Referee"));
        command.addAll(List.of(arguments));
        return Programs.run(Path.of("").toAbsolutePath(), command);
    }

    /** The log of a part with the defect. This runs inside the process, for callers that ask thousands of times. */
    public static synchronized String respond(Path netlist, Path patterns, String defect) {
        PrintStream standard = System.out;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try {
            if (entry == null) {
                entry = new URLClassLoader(new URL[] {compiled().toUri().toURL()})
                        .loadClass("Referee")
                        .getDeclaredMethod("run", String[].class);
                entry.setAccessible(true);
            }
            System.setOut(new PrintStream(log, true, UTF_8));
            String[] arguments = {"respond", netlist.toString(), patterns.toString(), defect.replace(" ", "")};
            assertThat(entry.invoke(null, (Object) arguments)).isEqualTo(0);
            return log.toString(UTF_8);
        } catch (ReflectiveOperationException | MalformedURLException e) {
            throw new LinkageError("the Referee could not be run", e);
        } finally {
            System.setOut(standard);
        }
    }

    private static synchronized Path compiled() {
        String source = Shared.path("tools/Referee.java").toString();
        if (classes == null) {
            Path folder = Faultline.projectFile("server/target/referee");
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-d", folder.toString(), source))
                    .isZero();
            classes = folder;
        }
        return classes;
    }
}
