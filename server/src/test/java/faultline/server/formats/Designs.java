package faultline.server.formats;

import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.patterns.FaultListReader;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Opens netlists, and runs the peer programs on them. */
final class Designs {
    private Designs() {}

    static Netlist read(Path file, Path... libraries) {
        List<SourceText> liberty = Stream.of(libraries)
                .map(library -> TextFile.read(library).source())
                .toList();
        return Design.read(
                new NetlistReader(liberty, null, List.of()), TextFile.read(file).source());
    }

    static void copyExamples(Path folder) throws IOException {
        for (String name : List.of("accumulator.v", "cells.lib", "defect.v", "scan.v")) {
            Files.copy(Faultline.projectFile("examples/yosys/" + name), folder.resolve(name));
        }
    }

    static void yosys(Path folder, String script) {
        Programs.run(folder, List.of(Programs.peer("yosys"), "-q", "-p", script))
                .succeeded();
    }

    /** Compiles the files, which must succeed, and runs them with a fail log in {@code fail.log}. */
    static CommandResult simulate(Path folder, Object... files) {
        List<Object> compile = new ArrayList<>(List.of(Programs.peer("iverilog"), "-o", "simulation"));
        compile.addAll(List.of(files));
        Programs.run(folder, compile).succeeded();
        return Programs.run(folder, List.of(Programs.peer("vvp"), "simulation", "+faillog=fail.log"));
    }

    /** The faults that a CSV report gives as detected, in a seeded order. */
    static List<StuckSite> detected(Path report, Netlist netlist) throws IOException {
        String rows = Files.readAllLines(report).stream()
                .filter(row -> row.startsWith("fault,") || row.contains(",detected,"))
                .collect(Collectors.joining("\n"));
        List<StuckSite> faults = new ArrayList<>();
        FaultListReader.read(new SourceText("report", rows), netlist)
                .forEach(fault -> faults.add((StuckSite) fault.get(0)));
        Collections.shuffle(faults, new Random(1));
        return faults;
    }

    /**
     * The text of a flat Verilog netlist with a fault wired in, by tying a cell's pin or a part of an assignment to a
     * constant. Empty for a fault on a port or a register, which has no such place.
     */
    static Optional<String> withFault(Netlist netlist, StuckSite fault) {
        Site site = fault.site();
        String constant = fault.value() ? "1'b1" : "1'b0";
        if (site.isStem()) {
            Definition driver = netlist.definition(site.signal());
            return driver.cell() == null
                    ? edited(driver, "(?s)^(assign .*? = ).*", "$1" + constant)
                    : edited(driver, "(?s)\\.[YQ]\\(([^)]*)\\)(.*)", ".Y()$2; assign $1 = " + constant)
                            .filter(text -> !driver.type().isFlipFlop());
        }
        if (!(netlist.load(site.signal(), site.load()) instanceof Load.Pin pin)) {
            return Optional.empty();
        }
        Definition gate = netlist.definition(pin.gate());
        if (gate.cell() == null) {
            String net = Pattern.quote(netlist.name(site.signal()));
            return edited(gate, "^(assign .*? = .*?)(?<![\\w.\\\\])" + net + "(?![\\w\\[])", "$1" + constant);
        }
        String name = gate.cell().pinNames().get(pin.pin());
        return edited(gate, "\\.(" + name + ")\\([^)]*\\)", ".$1(" + constant + ")");
    }

    private static Optional<String> edited(Definition definition, String pattern, String replacement) {
        Span span = definition.span();
        String text = span.source().text();
        return Optional.of(span.text().replaceFirst(pattern, replacement))
                .filter(statement -> !statement.equals(span.text()))
                .map(statement -> text.substring(0, span.start()) + statement + text.substring(span.end()));
    }

    /** Runs the lines of a page's {@code sh} blocks in a folder, and gives what came of each. */
    static Map<String, CommandResult> runPage(String page, Path folder) throws IOException {
        Map<String, CommandResult> outcomes = new LinkedHashMap<>();
        for (String line : Pattern.compile("(?s)```sh\\R(.*?)```")
                .matcher(Files.readString(Faultline.projectFile(page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList()) {
            List<String> words = Pattern.compile("'[^']*'|\\S+")
                    .matcher(line)
                    .results()
                    .map(word -> word.group().replace("'", ""))
                    .toList();
            Stream<String> arguments = words.stream().skip(1);
            outcomes.put(
                    line,
                    words.get(0).equals("faultline")
                            ? Faultline.run(arguments
                                    .map(word -> word.contains(".") ? folder.resolve(word) : word)
                                    .toArray())
                            : Programs.run(
                                    folder,
                                    Stream.concat(Stream.of(Programs.peer(words.get(0))), arguments)
                                            .toList()));
        }
        return outcomes;
    }
}
