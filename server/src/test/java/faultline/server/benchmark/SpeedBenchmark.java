package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The time and memory of {@code atpg --effort fast}, as the median of five runs. Arguments: any circuits.
 *
 * <p>If {@code FAULTLINE_ATALANTA} names that program, it is timed on the same circuits with its default flags.
 */
public final class SpeedBenchmark {
    private static final List<String> CIRCUITS =
            List.of("c17", "c7552", "s38417", "b14_C", "b15_C", "b17_C", "b20_C", "b22_C");
    private static final int RUNS = 5;
    private static final Pattern PEER_COUNT =
            Pattern.compile("Number of (test patterns after compaction|aborted faults)\\s*:\\s*(\\d+)");

    private SpeedBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("faultline");
        Measured.heading("Circuit", "Faults", "Undecided", "Vectors", "Seconds", "Peak MB", "Seconds on one thread");
        List<Object[]> peerRows = new ArrayList<>();
        for (String name : arguments.length == 0 ? CIRCUITS : List.of(arguments)) {
            Path netlist = Shared.circuit(name);
            List<Measured> onAll = new ArrayList<>();
            List<Measured> onOne = new ArrayList<>();
            // In turns, so that a machine whose speed drifts treats both alike.
            for (int i = 0; i < RUNS; i++) {
                onAll.add(fast(folder, netlist, "all.test", Runtime.getRuntime().availableProcessors()));
                onOne.add(fast(folder, netlist, "one.test", 1));
            }
            Measured run = median(onAll);
            Measured alone = median(onOne);
            assertThat(folder.resolve("one.test")).hasSameBinaryContentAs(folder.resolve("all.test"));
            CommandResult result = run.outcome().succeeded();
            assertThat(Referee.run("grade", netlist, folder.resolve("all.test"))
                            .succeeded()
                            .number("detected"))
                    .isEqualTo(result.number("detected"));

            Measured.row(
                    name,
                    result.number("faults"),
                    result.number("undecided"),
                    result.number("patterns"),
                    run.seconds(),
                    run.megabytes(),
                    alone.seconds());
            peer(folder, netlist).ifPresent(peer -> {
                List<String> counts = PEER_COUNT
                        .matcher(peer.outcome().out())
                        .results()
                        .map(count -> count.group(2))
                        .toList();
                peerRows.add(
                        new Object[] {name, peer.seconds(), run.seconds() / peer.seconds(), counts.get(0), counts.get(1)
                        });
            });
        }
        if (!peerRows.isEmpty()) {
            System.out.println();
            Measured.heading("Circuit", "Seconds", "Faultline's share of that", "Vectors", "Faults given up");
            peerRows.forEach(Measured::row);
        }
    }

    private static Measured fast(Path folder, Path netlist, String output, int threads) throws IOException {
        return Measured.faultline(
                folder, "atpg", netlist, "--effort", "fast", "--threads", threads, "--json", "-o", output);
    }

    private static Measured median(List<Measured> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Measured::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    /** Empty if no peer is named, or it cannot do the circuit: Atalanta refuses flip-flops. */
    private static Optional<Measured> peer(Path folder, Path netlist) throws IOException {
        String program = System.getenv("FAULTLINE_ATALANTA");
        if (program == null) {
            return Optional.empty();
        }
        Files.copy(netlist, folder.resolve("peer.bench"), StandardCopyOption.REPLACE_EXISTING);
        Measured run = Measured.of(folder, List.of(program, "-t", "peer.test", "peer.bench"));
        return Optional.of(run)
                .filter(done -> PEER_COUNT.matcher(done.outcome().out()).find());
    }
}
