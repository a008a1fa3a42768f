package faultline.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** The independent fault simulator of the shared folder, compiled once and run as a process. */
public final class Referee {
    private static Path classes;

    private Referee() {}

    /** For example {@code run("grade", netlist, patterns)}. */
    public static CommandResult run(Object... arguments) {
        List<Object> command =
                new ArrayList<>(List.of(Programs.java(), "-XX:+UseSerialGC", "-cp", compiled(), "Referee"));
        command.addAll(List.of(arguments));
        return Programs.run(Path.of("").toAbsolutePath(), command);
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
