package faultline.server.cli.netlists;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(name = "info", description = "Show a netlist's size, depth, ports and gate types.")
public final class InfoVerb extends NetlistVerb {
    private static final int PORTS_SHOWN = 8;

    @Override
    protected Report report(Design design, Run run) {
        Netlist read = design.netlist();
        Ports ports = design.ports();
        Map<String, Integer> gateTypes = new TreeMap<>();
        int depth = 0;
        for (int signal = 0; signal < read.signalCount(); signal++) {
            Definition definition = read.definition(signal);
            if (!definition.type().isSetByVector() && !definition.isInternal() && !read.isImplicit(signal)) {
                gateTypes.merge(definition.type().name(), 1, Integer::sum);
                depth = Math.max(depth, read.level(signal));
            }
        }
        int gates = gateTypes.values().stream().mapToInt(Integer::intValue).sum();
        List<String> vectorBits = design.vectors().names();
        List<String> responseBits = design.responses().names();
        int faults = design.faults().size();
        int allFaults = design.allFaults().size();
        return new Report()
                .put("inputs", ports.inputCount())
                .put("outputs", ports.outputCount())
                .put("flipFlops", ports.flipFlopCount())
                .put("gates", gates)
                .put("depth", depth)
                .put("faults", faults)
                .put("allFaults", allFaults)
                .put("gateTypes", gateTypes)
                .put("vectorBits", vectorBits)
                .put("responseBits", responseBits)
                .row("inputs", counted(vectorBits.subList(0, ports.inputCount())))
                .row("outputs", counted(responseBits.subList(0, ports.outputCount())))
                .row("flip-flops", counted(vectorBits.subList(ports.inputCount(), vectorBits.size())))
                .row(
                        "gates",
                        gates
                                + inBrackets(gateTypes.entrySet().stream()
                                        .map(type -> type.getValue() + " " + type.getKey())
                                        .collect(Collectors.joining(", "))))
                .row("depth", depth)
                .row("faults", faults + " (" + allFaults + " before collapsing)");
    }

    private static String counted(List<String> names) {
        return names.size() + inBrackets(Phrases.firstOf(names, PORTS_SHOWN));
    }

    private static String inBrackets(String text) {
        return text.isEmpty() ? "" : " (" + text + ")";
    }
}
