package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.cli.run.Terminal;
import faultline.server.cli.run.TerminalProgress;
import faultline.server.testing.Faultline;
import faultline.server.testing.LargeNetlists;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongRunTest {
    @TempDir
    Path folder;

    @Test
    void aLogGetsALineNowAndThen() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        TerminalProgress bar = new TerminalProgress(
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, () -> false));
        bar.report("Generating tests: 3 of 4 faults decided", 0.75);
        LongStream.range(0, 45).forEach(bar::show);
        bar.end();
        bar.show(1000);
        assertThat(err.toString(StandardCharsets.UTF_8).lines())
                .containsExactly(
                        "faultline: after 10 s: Generating tests: 3 of 4 faults decided",
                        "faultline: after 20 s: Generating tests: 3 of 4 faults decided",
                        "faultline: after 40 s: Generating tests: 3 of 4 faults decided");
    }

    @Test
    void thePatternsAreWrittenWhileAProofGoesOn() throws Exception {
        Path netlist = Files.writeString(folder.resolve("holes.bench"), LargeNetlists.pigeonholes(12));
        Path patterns = folder.resolve("holes.test");
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, () -> false);
        Path faults = Files.writeString(folder.resolve("two.flt"), "fits /0\nfits /1\n");
        String[] arguments = {"atpg", netlist.toString(), "--faults", faults.toString(), "-o", patterns.toString()};
        CompletableFuture<Integer> exit = CompletableFuture.supplyAsync(() -> Cli.run(arguments, terminal));
        try {
            while (!exit.isDone() && !err.toString(StandardCharsets.UTF_8).contains("Ctrl-C")) {
                Thread.sleep(20);
            }
            assertThat(err.toString(StandardCharsets.UTF_8))
                    .contains("wrote 1 vector", "Still working on 1 fault; Ctrl-C loses nothing");
            assertThat(Faultline.run("grade", netlist, patterns, "--faults", faults, "--no-proofs", "--json")
                            .number("detected"))
                    .isOne();
        } finally {
            terminal.interrupt();
        }
        assertThat(exit.get()).isEqualTo(130);
    }
}
