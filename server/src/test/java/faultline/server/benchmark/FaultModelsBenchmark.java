package faultline.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import faultline.grammar.annotation.BridgeKind;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import faultline.solver.fault.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Transition tests, sets for two models, and the diagnosis of slow lines and bridges. Arguments: any of {@code counts},
 * {@code sizes}, {@code together}, {@code diagnosis} and its {@code times}, and any circuits to keep to.
 */
public final class FaultModelsBenchmark {
    private static final List<String> TABLES = List.of("counts", "sizes", "together", "diagnosis", "times");
    private static final Map<String, String> KEYS = ImmutableMap.of("transition", "slowLines", "bridge", "bridges");
    private static final int PARTS = 100;
    private static final int MOST_REPLAYED = 200;
    private static final int TIMED_PARTS = 11;

    private final Path folder;
    private final Path set;
    private final Path log;

    private FaultModelsBenchmark() throws IOException {
        folder = Files.createTempDirectory("faultline");
        set = folder.resolve("set.test");
        log = folder.resolve("part.log");
    }

    public static void main(String[] arguments) throws IOException {
        List<String> words = List.of(arguments);
        Predicate<String> isChosen =
                name -> words.contains(name) || words.stream().noneMatch(word -> word.matches("[a-z][0-9]+"));
        List<Map<String, String>> rows = Shared.table("transitions.tsv").stream()
                .filter(row -> isChosen.test(row.get("circuit")))
                .toList();
        List<String> diagnosed =
                Stream.of("c880", "c7552", "s9234").filter(isChosen).toList();
        FaultModelsBenchmark benchmark = new FaultModelsBenchmark();
        for (String table : Collections.disjoint(words, TABLES) ? TABLES : words) {
            switch (table) {
                case "counts" -> benchmark.counts(rows);
                case "sizes" -> benchmark.sizes(rows);
                case "together" ->
                    benchmark.together(Stream.of("s5378", "s9234", "s38417")
                            .filter(isChosen)
                            .toList());
                case "diagnosis" -> benchmark.diagnosis(diagnosed);
                case "times" -> benchmark.diagnosisTimes(diagnosed);
                default -> {}
            }
        }
    }

    private void counts(List<Map<String, String>> rows) throws IOException {
        Measured.heading("Circuit", "Faults", "Testable", "`fast`, s", "With slow pins", "`fast`, s");
        for (Map<String, String> row : rows) {
            Measured free = confirmed(row, "testable", "--effort=fast", "--launch=capture");
            String slow = row.get("testable_slow_pins");
            Measured.row(
                    row.get("circuit"),
                    row.get("faults"),
                    row.get("testable"),
                    free.seconds(),
                    slow,
                    slow.equals("-")
                            ? slow
                            : confirmed(row, "testable_slow_pins", "--effort=fast", "--slow-pins")
                                    .seconds());
        }
    }

    private void sizes(List<Map<String, String>> rows) throws IOException {
        Measured.heading("Circuit", "Testable", "Tests", "Seconds");
        for (Map<String, String> row : rows.stream()
                .filter(row -> !row.get("target_vectors").equals("-"))
                .toList()) {
            Measured run = confirmed(row, "testable", "--effort=normal", "--launch=capture");
            Measured.row(row.get("circuit"), row.get("testable"), run.outcome().number("patterns"), run.seconds());
        }
    }

    private Measured confirmed(Map<String, String> row, String column, String effort, String pins) throws IOException {
        Path netlist = Shared.circuit(row.get("circuit"));
        Measured run =
                Measured.faultline(folder, "atpg", netlist, "--model=transition", effort, pins, "--json", "-o", set);
        assertThat(run.outcome().succeeded().number("detected"))
                .hasToString(row.get(column))
                .isEqualTo(Referee.run("transitions", netlist, set).succeeded().number("detected"));
        return run;
    }

    private void together(List<String> circuits) throws IOException {
        Measured.heading("Circuit", "Stuck-at", "Transition", "Both");
        for (String name : circuits) {
            Measured.row(
                    name,
                    size(name, "stuck-at", "normal"),
                    size(name, "transition", "normal"),
                    size(name, "stuck-at,transition", "normal"));
        }
    }

    private int size(String circuit, String models, String effort) throws IOException {
        return Measured.faultline(
                        folder,
                        "atpg",
                        Shared.circuit(circuit),
                        "--model",
                        models,
                        "--effort",
                        effort,
                        "--json",
                        "-o",
                        set)
                .outcome()
                .succeeded()
                .number("patterns");
    }

    /** The Referee replays the defects that are listed. A part that one stuck line explains too is asked about with its model. */
    private void diagnosis(List<String> circuits) throws IOException {
        Measured.heading(
                "Circuit",
                "Defect",
                "Parts that fail",
                "Like a stuck line",
                "Listed",
                "Median length of the list",
                "Lists replayed in part");
        for (String name : circuits) {
            Path netlist = Shared.circuit(name);
            for (Map.Entry<String, List<String>> kind : defects(name, PARTS).entrySet()) {
                List<Integer> lengths = new ArrayList<>();
                int listed = 0;
                int likeStuck = 0;
                for (String defect : kind.getValue()) {
                    String answers = Referee.respond(netlist, set, defect);
                    Files.writeString(log, answers);
                    CommandResult result = Faultline.run("diagnose", netlist, log, "--json", "--max-faults", 1);
                    if (result.number("failing") == 0) {
                        continue;
                    }
                    Stream<JsonElement> names = result.json().getAsJsonArray(KEYS.get(kind.getKey())).asList().stream();
                    if (result.json().get("size").equals(new JsonPrimitive(1))) {
                        likeStuck++;
                        names = Faultline.run(
                                        "diagnose", netlist, log, "--json", "--model", kind.getKey(), "--limit", 20_000)
                                .json()
                                .getAsJsonObject("members")
                                .asMap()
                                .values()
                                .stream()
                                .flatMap(members -> members.getAsJsonArray().asList().stream());
                    }
                    List<String> found = names.map(JsonElement::getAsString).toList();
                    assertThat(Iterables.limit(found, MOST_REPLAYED))
                            .allMatch(other ->
                                    Referee.respond(netlist, set, other).equals(answers));
                    lengths.add(found.size());
                    listed += found.contains(defect) ? 1 : 0;
                }
                Measured.row(
                        name,
                        kind.getKey(),
                        lengths.size(),
                        likeStuck,
                        listed,
                        Math.round(Quantiles.median().compute(lengths)),
                        lengths.stream()
                                .filter(length -> length > MOST_REPLAYED)
                                .count());
            }
        }
    }

    private void diagnosisTimes(List<String> circuits) throws IOException {
        Measured.heading("Circuit", "Defect", "Median, s");
        for (String name : circuits) {
            Path netlist = Shared.circuit(name);
            for (Map.Entry<String, List<String>> kind :
                    defects(name, TIMED_PARTS).entrySet()) {
                List<Double> seconds = new ArrayList<>();
                for (String defect : kind.getValue()) {
                    Files.writeString(log, Referee.respond(netlist, set, defect));
                    Measured run = Measured.faultline(folder, "diagnose", netlist, log, "--json");
                    if (run.outcome().number("failing") > 0) {
                        seconds.add(run.seconds());
                    }
                }
                Measured.row(name, kind.getKey(), Quantiles.median().compute(seconds));
            }
        }
    }

    /** Seeded defects by their model. It also writes the set that their parts are tested with. */
    private Map<String, List<String>> defects(String circuit, int count) throws IOException {
        size(circuit, "transition", "fast");
        Design design = new Design(
                BenchReader.read(TextFile.read(Shared.circuit(circuit)).source()));
        return Maps.toMap(
                KEYS.keySet(),
                model -> IntStream.range(0, count)
                        .mapToObj(seed -> defect(design, model.equals("bridge"), new SplittableRandom(seed)))
                        .toList());
    }

    private static String defect(Design design, boolean isBridge, SplittableRandom random) {
        Netlist netlist = design.netlist();
        if (!isBridge) {
            List<Fault> faults = design.allFaults();
            return netlist.faultNames()
                    .spell(new StuckSite(
                            design.site(faults.get(random.nextInt(faults.size())))
                                    .site(),
                            random.nextBoolean(),
                            true));
        }
        return Stream.generate(() -> Bridge.between(
                                random.nextInt(netlist.signalCount()), random.nextInt(netlist.signalCount()))
                        .get(random.nextInt(4)))
                .filter(bridge -> !netlist.faultNames().closesLoop(new Bridge(BridgeKind.WAND, bridge.a(), bridge.b())))
                .map(netlist.faultNames()::spell)
                .findFirst()
                .orElseThrow();
    }
}
