package faultline.server.jobs;

import faultline.grammar.export.Export;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.FileNames;
import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spells a run in Atalanta's formats. Scripts search the summary for its labels, so those are Atalanta's. */
public record AtalantaText(Design design, AtalantaRun run) {
    private static final Pattern PLAIN_NAME = Pattern.compile("[^*#:\\s]+");

    public void writePatterns(Appendable text, Budget budget) throws IOException {
        Netlist netlist = design.netlist();
        Ports ports = design.ports();
        List<String> inputs = IntStream.range(0, ports.vectorWidth())
                .mapToObj(bit -> netlist.originalName(ports.vectorSignal(bit)))
                .toList();
        List<String> outputs = IntStream.range(0, ports.responseWidth())
                .mapToObj(bit -> netlist.originalName(
                        netlist.siteFeeding(ports.responseLoad(bit)).signal()))
                .toList();
        text.append("* Name of circuit:  " + fileName() + "\n");
        // Readers would take other names for comments or for patterns.
        if (Stream.concat(inputs.stream(), outputs.stream()).allMatch(PLAIN_NAME.asMatchPredicate())) {
            text.append("* Primary inputs :\n  " + Export.wrapped(inputs, " ", "\n  ") + "\n\n");
            text.append("* Primary outputs:\n  " + Export.wrapped(outputs, " ", "\n  ") + "\n\n");
        }
        text.append("* Test patterns and fault free responses:\n\n");
        List<Cube> all =
                run.groups().stream().flatMap(group -> group.vectors().stream()).toList();
        Iterator<String> responses =
                new SimulateJob(design).run(all, budget).responseTexts().iterator();
        for (AtalantaRun.Group group : run.groups()) {
            text.append(group.target().map(fault -> faultList(List.of(fault))).orElse(""));
            int number = 0;
            for (Cube vector : group.vectors()) {
                text.append(String.format(
                                Locale.ROOT,
                                "%4d: %s %s\n",
                                ++number,
                                design.vectors().text(vector),
                                responses.next())
                        .replace('X', 'x'));
            }
        }
    }

    /** A fault a line, as in {@code a->b /1}. The branch into an output ends at {@code a_PO}. */
    public String faultList(List<Fault> faults) {
        return faults.stream()
                .map(fault -> design.name(fault)
                                .replaceFirst("^([^\"{]+)->OUTPUT(?=/[01]$)", "$1->$1_PO")
                                .replaceFirst("/[01]$", " $0")
                        + "\n")
                .collect(Collectors.joining());
    }

    public String summary(boolean compacted, long seed, double seconds) {
        Netlist netlist = design.netlist();
        Ports ports = design.ports();
        int faults = run.faults().size();
        long gates = IntStream.range(0, netlist.signalCount())
                .mapToObj(netlist::definition)
                .filter(definition -> !definition.type().isSetByVector() && !definition.isInternal())
                .count();
        return "******   SUMMARY OF TEST PATTERN GENERATION RESULTS   ******\n1. Circuit structure\n"
                + row("Name of the circuit", FileNames.stem(fileName()))
                + row("Number of primary inputs", ports.vectorWidth())
                + row("Number of primary outputs", ports.responseWidth())
                + row("Number of gates", gates)
                + row(
                        "Level of the circuit",
                        IntStream.range(0, netlist.signalCount())
                                .map(netlist::level)
                                .max()
                                .orElse(0))
                + "\n2. ATPG parameters\n"
                + row("Test pattern generation Mode", "Faultline")
                + row("Initial random number generator seed", seed)
                + "\n3. Test pattern generation results\n"
                + row(
                        compacted ? "Number of test patterns after compaction" : "Number of test patterns",
                        run.patternCount())
                + row(
                        "Fault coverage",
                        String.format(Locale.ROOT, "%.3f %%", faults == 0 ? 100 : 100.0 * run.detectedCount() / faults))
                + row("Number of collapsed faults", faults)
                + row("Number of identified redundant faults", run.redundant().size())
                + row("Number of aborted faults", run.aborted().size())
                + "\n5. CPU time\n"
                + row("Total", String.format(Locale.ROOT, "%.3f Secs", seconds));
    }

    /** What a log holds after the summary. */
    public String missedFaults() {
        return (run.redundant().isEmpty()
                        ? ""
                        : "\n* List of identified redundant faults:\n" + faultList(run.redundant()))
                + (run.aborted().isEmpty() ? "" : "\n* List of aborted faults:\n" + faultList(run.aborted()));
    }

    private String fileName() {
        return design.netlist().source().name().replaceAll("\\p{Cntrl}", " ");
    }

    private static String row(String label, Object value) {
        return String.format(Locale.ROOT, "   %-42s: %s\n", label, value);
    }
}
