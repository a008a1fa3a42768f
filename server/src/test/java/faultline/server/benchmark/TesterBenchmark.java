package faultline.server.benchmark;

import com.google.common.io.MoreFiles;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.PinList;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Chip;
import faultline.server.testing.CommandResult;
import faultline.server.testing.PinTester;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plays Faultline's STIL on the independent tester. With "cases" and any names: each small design at three skews and with 20
 * faults. With "diagnosis" and chips such as sky130/gcd: scan is inserted, and 30 faults and 30 stuck scan inputs are diagnosed.
 */
public final class TesterBenchmark {
    private static final int FAULTS_OF_A_CASE = 20;
    private static final int PARTS = 30;

    private TesterBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("tester");
        List<String> names = Stream.of(arguments).skip(1).toList();
        if (arguments.length > 0 && arguments[0].equals("diagnosis")) {
            Measured.heading(
                    "Chip",
                    "Patterns",
                    "Faults",
                    "Fail",
                    "Listed",
                    "Stuck scan inputs",
                    "Found",
                    "Median cells",
                    "Most cells");
            for (String chip : names.isEmpty() ? List.of("sky130/gcd", "sg13g2/dds", "gf180/digital_clock") : names) {
                diagnose(folder, chip);
            }
        } else {
            Measured.heading("Design", "Patterns", "Failing skews", "Faults", "Escapes");
            for (String name : names.isEmpty() ? designs() : names) {
                play(
                        name,
                        name.startsWith("scan/")
                                ? new PinTester(
                                        folder,
                                        Shared.path("chips/" + name + ".v"),
                                        Shared.path("chips/libraries/sky130.lib.gz"))
                                : PinTester.ofCase(folder, name));
            }
        }
        MoreFiles.deleteRecursively(folder);
    }

    private static List<String> designs() throws IOException {
        try (Stream<Path> cases = Files.list(Shared.path("cases/pins"));
                Stream<Path> chips = Files.list(Shared.path("chips/scan"))) {
            return Stream.concat(
                            cases.map(file -> file.getFileName().toString()),
                            chips.map(file -> "scan/" + file.getFileName()))
                    .filter(name -> name.endsWith(".v"))
                    .map(name -> name.substring(0, name.length() - 2))
                    .sorted()
                    .toList();
        }
    }

    private static void play(String name, PinTester tester) throws IOException {
        CommandResult atpg = tester.atpg();
        if (atpg.exitCode() != 0) {
            Measured.row(
                    name,
                    "refused: " + atpg.json().get("error").getAsString().replaceFirst(".*error: ", ""),
                    "",
                    "",
                    "");
            return;
        }
        List<String> faults = tester.faults("DS|DI", FAULTS_OF_A_CASE);
        Measured.row(name, atpg.number("patterns"), tester.failingSkews(), faults.size(), tester.escapes(faults));
    }

    private static void diagnose(Path folder, String chip) throws IOException {
        PinTester tester = Chip.named(chip).scanned(folder);
        int patterns = tester.atpg().succeeded().number("patterns");
        Design design = new Design(Design.read(
                new NetlistReader(List.of(TextFile.read(tester.library()).source()), null, List.of()),
                TextFile.read(tester.netlist()).source()));
        Map<String, String> faultOfPin = new HashMap<>();
        PinList.forEach(design.netlist(), pin -> {
            if (pin.site() != null && !design.netlist().hasNoFaults(pin.signal())) {
                List.of(0, 1)
                        .forEach(value -> faultOfPin.put(
                                pin.name(design.netlist()) + "=" + value,
                                design.name(design.fault(pin.site(), value == 1))));
            }
        });
        List<String> faults = tester.faults("DS", PARTS);
        List<JsonObject> found = diagnoses(tester, faults);
        long failing = found.stream()
                .filter(part -> part.get("failing").getAsInt() > 0)
                .count();
        List<String> unlisted = IntStream.range(0, faults.size())
                .filter(i -> !lists(found.get(i), faults.get(i), faultOfPin.get(faults.get(i))))
                .mapToObj(faults::get)
                .toList();
        List<String> links = tester.faults("..", Integer.MAX_VALUE).stream()
                .filter(fault -> fault.matches(".*/(SCD|SI|SD)=."))
                .limit(PARTS)
                .toList();
        List<List<String>> cells = diagnoses(tester, links).stream()
                .map(part -> chainSuspects(part, "cells"))
                .toList();
        int[] sizes = cells.stream().mapToInt(List::size).sorted().toArray();
        Measured.row(
                chip,
                patterns,
                faults.size(),
                failing,
                (faults.size() - unlisted.size()) + (unlisted.isEmpty() ? "" : ", not " + unlisted),
                links.size(),
                IntStream.range(0, links.size())
                        .filter(i -> cells.get(i).contains(links.get(i).replaceFirst("/\\w+=", "=")))
                        .count(),
                sizes[sizes.length / 2],
                sizes[sizes.length - 1]);
    }

    /** Half of the logs go by pattern, and half by cycle. */
    private static List<JsonObject> diagnoses(PinTester tester, List<String> faults) {
        List<Object> arguments = new ArrayList<>(List.of("--json", "--patterns", tester.stil()));
        for (int i = 0; i < faults.size(); i++) {
            Path log = tester.folder().resolve(i + ".log");
            tester.play(tester.stil(), "--stuck", faults.get(i), i % 2 == 0 ? "--fail-log" : "--cycle-log", log);
            arguments.add(log);
        }
        return tester.faultline("diagnose", arguments.toArray()).json().getAsJsonArray("logs").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    /** As a fault of the logic, or as the stuck output of a scan cell. */
    private static boolean lists(JsonObject part, String pinFault, String name) {
        return part.getAsJsonArray("diagnoses").asList().stream()
                        .flatMap(set -> set.getAsJsonArray().asList().stream())
                        .anyMatch(fault -> part.getAsJsonObject("members")
                                .getAsJsonArray(fault.getAsString())
                                .contains(new JsonPrimitive(String.valueOf(name))))
                || chainSuspects(part, "drivers").contains(pinFault.replace("/Q=", "="));
    }

    private static List<String> chainSuspects(JsonObject part, String key) {
        return part.getAsJsonArray("chainFaults").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .flatMap(fault -> fault.getAsJsonArray(key).asList().stream()
                        .map(cell -> cell.getAsString() + "=" + fault.get("value")))
                .toList();
    }
}
