package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.editor.Fixture;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs real Emacs with Eglot, set up exactly as the manual says. */
class EmacsTest {
    @Test
    void generatesASmallestSet(@TempDir Path temporary) throws IOException {
        String emacs = Programs.peer("emacs");
        Path folder = Files.createDirectory(temporary.resolve("my circuits"));
        Path netlist = Files.writeString(folder.resolve("wide and.bench"), Fixture.wideAnd(4));
        Faultline.writeLauncher(folder);
        Matcher setUp = Pattern.compile("```elisp\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Faultline.projectFile("docs/editor.md")));
        assertThat(setUp.find()).isTrue();
        Files.writeString(folder.resolve("init.el"), setUp.group(1));
        try (InputStream session = getClass().getResourceAsStream("emacs-session.el")) {
            Files.copy(session, folder.resolve("session.el"));
        }

        Programs.run(
                        folder,
                        List.of(
                                "env",
                                "HOME=" + temporary,
                                "PATH=" + folder + File.pathSeparator + System.getenv("PATH"),
                                emacs,
                                "--batch",
                                "-f",
                                "package-initialize",
                                "-l",
                                "init.el",
                                netlist,
                                "-l",
                                "session.el"))
                .succeeded();

        assertThat(Files.readAllLines(netlist))
                .filteredOn(line -> line.startsWith("#@ test "))
                .hasSize(5);
        CommandResult grade = Faultline.run("grade", netlist, "--json").succeeded();
        assertThat(grade.number("detected")).isEqualTo(grade.number("faults"));
    }
}
