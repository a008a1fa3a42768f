package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.editor.Fixture;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs real Neovim, set up exactly as the manual says. */
class NeovimTest {
    @Test
    void getsAHoverAndAppliesGenerateTest(@TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("my circuits"));
        Path netlist = Files.writeString(folder.resolve("two way.bench"), Fixture.SELECTOR);
        runSession(temporary, netlist);

        assertThat(folder.resolve("hover.txt"))
                .content(StandardCharsets.UTF_8)
                .contains("**p** = AND(a, s)", "`p/0`", "**Depends on** inputs `{a, s}`");
        assertThat(netlist).hasContent(Fixture.SELECTOR + "\n#@ ports a, b, s -> y\n#@ test t1 = 101 detects p/0\n");
    }

    @Test
    void doesTheSameInVerilog(@TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("my circuits"));
        Path netlist = Files.writeString(
                folder.resolve("two way.v"),
                "module m(a, s, y);\ninput a, s;\noutput y;\nwire p; not (y, p);\nassign\np = a & s;\nendmodule\n");
        Path companion = Files.writeString(folder.resolve("two way.faultline"), "");
        runSession(temporary, netlist);

        assertThat(folder.resolve("hover.txt")).content(StandardCharsets.UTF_8).contains("**p** = AND(a, s)", "`p/0`");
        assertThat(companion).content().contains("#@ test t1 = 11 detects p/0");
    }

    private void runSession(Path temporary, Path netlist) throws IOException {
        String nvim = Programs.peer("nvim");
        Path folder = netlist.getParent();
        Faultline.writeLauncher(folder);
        Files.writeString(
                folder.resolve("init.lua"),
                "vim.env.PATH = vim.fn.getcwd() .. ':' .. vim.env.PATH\n" + setUpFromTheManual());
        try (InputStream session = getClass().getResourceAsStream("neovim-session.lua")) {
            Files.copy(session, folder.resolve("session.lua"));
        }

        Programs.run(
                        folder,
                        List.of(
                                "env",
                                "XDG_CACHE_HOME=" + temporary,
                                "XDG_STATE_HOME=" + temporary,
                                nvim,
                                "--headless",
                                "-n",
                                "-i",
                                "NONE",
                                "-u",
                                "init.lua",
                                netlist,
                                "-c",
                                "luafile session.lua"))
                .succeeded();
    }

    /** The manual has one set-up for new versions, and then one for old. */
    private static String setUpFromTheManual() throws IOException {
        List<String> blocks = Pattern.compile("```lua\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Faultline.projectFile("docs/editor.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        return "if vim.lsp.enable then\n" + blocks.get(0) + "else\n" + blocks.get(1) + "end\n";
    }
}
