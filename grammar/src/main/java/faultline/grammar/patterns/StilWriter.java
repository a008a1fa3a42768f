package faultline.grammar.patterns;

import faultline.grammar.export.Export;
import faultline.grammar.netlist.Netlist;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes STIL in the shape that test tools exchange: a procedure that unloads and loads the chains, and one that
 * forces, measures and captures. Outputs are strobed before the clock's pulse.
 */
public final class StilWriter {
    private final Netlist netlist;
    private final TesterPins pins;
    private final List<ScanPlan.Chain> chains;
    private final String inputGroup;
    private final String outputGroup;
    /** What has not gone to the file yet. */
    private final StringBuilder out = new StringBuilder();

    private StilWriter(Netlist netlist, ScanPlan plan) {
        this.netlist = netlist;
        pins = new TesterPins(netlist, plan);
        chains = pins.plan.chains();
        inputGroup = quote(pins.fresh("_pi"));
        outputGroup = quote(pins.fresh("_po"));
    }

    /** Every pattern needs its response. */
    public static void write(Netlist netlist, ScanPlan plan, List<TestPattern> patterns, Appendable file)
            throws IOException {
        StilWriter writer = new StilWriter(netlist, plan);
        writer.out.append("STIL 1.0;\n\nHeader {\n  Source \"Faultline\";\n}\n");
        writer.signals();
        writer.timing();
        writer.scanStructures();
        writer.out.append("\nPatternBurst \"burst\" {\n  PatList { \"patterns\"; }\n}\n");
        writer.out.append("\nPatternExec {\n  PatternBurst \"burst\";\n}\n");
        writer.procedures();
        writer.patterns(patterns, file);
    }

    private List<String> allInputs() {
        return Stream.concat(pins.inputs.stream(), pins.addedInputs.stream())
                .filter(pin -> !pins.supplies.containsKey(pin))
                .toList();
    }

    private List<String> allOutputs() {
        return Stream.concat(pins.outputs.stream(), pins.addedOutputs.stream()).toList();
    }

    private void signals() {
        out.append("\nSignals {\n");
        allInputs().forEach(pin -> line(quote(pin) + " In" + (pins.scanIns.contains(pin) ? " { ScanIn; }" : ";")));
        allOutputs().forEach(pin -> line(quote(pin) + " Out" + (pins.scanOuts.contains(pin) ? " { ScanOut; }" : ";")));
        pins.supplies.keySet().forEach(pin -> line(quote(pin) + " Supply;"));
        out.append("}\n\nSignalGroups {\n");
        line(inputGroup + " = " + group(allInputs()) + ";");
        line(outputGroup + " = " + group(allOutputs()) + ";");
        out.append("}\n");
    }

    private void timing() {
        out.append("\nTiming {\n  WaveformTable \"cycle\" {\n    Period '100ns';\n    Waveforms {\n");
        line("    " + inputGroup + " { 01N { '0ns' D/U/N; } }");
        pins.clocks.forEach((clock, idle) -> line("    " + quote(clock) + " { P { "
                + (idle ? "'0ns' U; '50ns' D; '75ns' U;" : "'0ns' D; '50ns' U; '75ns' D;") + " } }"));
        line("    " + outputGroup + " { LHX { '0ns' X; '40ns' L/H/X; } }");
        out.append("    }\n  }\n}\n");
    }

    private void scanStructures() {
        if (chains.isEmpty()) {
            return;
        }
        out.append("\nScanStructures {\n");
        for (int number = 0; number < chains.size(); number++) {
            ScanPlan.Chain chain = chains.get(number);
            List<String> cells = new ArrayList<>();
            boolean inverted = false;
            for (int position = chain.cells().size() - 1; position >= 0; position--) {
                ScanPlan.Stage cell = chain.cells().get(position);
                int signal = netlist.ports().vectorSignal(pins.inputs.size() + cell.index());
                cells.add((cell.inverted() != inverted ? "! " : "")
                        + quote(TesterPins.spellable(netlist.originalName(signal))));
                inverted = cell.inverted();
            }
            line("ScanChain " + quote(TesterPins.spellable(chain.name())) + " {");
            line("  ScanLength " + cells.size() + ";");
            line("  ScanIn " + quote(pins.scanIns.get(number)) + ";");
            line("  ScanOut " + quote(pins.scanOuts.get(number)) + ";");
            line("  ScanInversion " + (chain.inverted() ? 1 : 0) + ";");
            line("  ScanCells " + Export.wrapped(cells, " ", "\n      ")
                    + (chain.inverted() != inverted ? " !;" : ";"));
            line("  ScanMasterClock "
                    + pins.clocks.keySet().stream().map(StilWriter::quote).collect(Collectors.joining(" ")) + ";");
            line("}");
        }
        out.append("}\n");
    }

    private void procedures() {
        if (chains.isEmpty()) {
            return;
        }
        String shiftValues = allInputs().stream()
                .map(pin -> pins.shiftValues.getOrDefault(pin, false) ? "1" : "0")
                .collect(Collectors.joining());
        String unmeasured = assign(outputGroup, "\\r" + allOutputs().size() + " X");
        String pulse = pins.clocks.keySet().stream()
                .map(clock -> assign(quote(clock), "P"))
                .collect(Collectors.joining());
        String shifted = Stream.concat(pins.scanIns.stream(), pins.scanOuts.stream())
                .map(pin -> assign(quote(pin), "#"))
                .collect(Collectors.joining());
        out.append("\nProcedures {\n  \"load_unload\" {\n    W \"cycle\";\n");
        line("  V { " + assign(inputGroup, shiftValues) + unmeasured + "}");
        line("  Shift { V { " + shifted + pulse + "} }");
        out.append("  }\n  \"capture\" {\n    W \"cycle\";\n");
        line("  V { " + assign(inputGroup, "\\r" + allInputs().size() + " #")
                + assign(outputGroup, "\\r" + allOutputs().size() + " #") + "}");
        line("  V { " + unmeasured + pulse + "}");
        out.append("  }\n}\n");
    }

    private void patterns(List<TestPattern> patterns, Appendable file) throws IOException {
        out.append("\nPattern \"patterns\" {\n  W \"cycle\";\n");
        String unload = "";
        for (TestPattern pattern : patterns) {
            file.append(out);
            out.setLength(0);
            String response = Objects.requireNonNull(pattern.response());
            String pinValues = assign(inputGroup, inputValues(pattern.vector()))
                    + assign(
                            outputGroup,
                            measured(response.substring(0, pins.outputs.size()))
                                    + "X".repeat(pins.addedOutputs.size()));
            String label = "\"pattern " + pattern.number() + "\": ";
            if (chains.isEmpty()) {
                line(label + "V { " + pinValues + "}");
                continue;
            }
            line(label + "Call \"load_unload\" { " + unload + scanData(pattern.vector(), true) + "}");
            line("Call \"capture\" { " + pinValues + "}");
            unload = scanData(response, false);
        }
        if (!unload.isEmpty()) {
            line("\"last unload\": Call \"load_unload\" { " + unload + "}");
        }
        file.append(out).append("}\n");
    }

    private String inputValues(String vector) {
        StringBuilder values = new StringBuilder();
        for (int bit = 0; bit < pins.inputs.size(); bit++) {
            if (!pins.supplies.containsKey(pins.inputs.get(bit))) {
                values.append(vector.charAt(bit));
            }
        }
        pins.addedInputs.stream()
                .filter(pin -> !pins.supplies.containsKey(pin))
                .forEach(pin -> values.append(pins.addedLevels.getOrDefault(pin, false) ? '1' : '0'));
        return driven(values.toString());
    }

    private String scanData(String bits, boolean load) {
        StringBuilder data = new StringBuilder();
        for (int number = 0; number < chains.size(); number++) {
            ScanPlan.Chain chain = chains.get(number);
            StringBuilder stream = new StringBuilder();
            for (ScanPlan.Stage cell : chain.cells()) {
                char bit = bits.charAt((load ? pins.inputs : pins.outputs).size() + cell.index());
                stream.append(chain.atPin(cell, bit, load));
            }
            data.append(
                    load
                            ? assign(quote(pins.scanIns.get(number)), driven(stream.toString()))
                            : assign(quote(pins.scanOuts.get(number)), measured(stream.toString())));
        }
        return data.toString();
    }

    private static String driven(String bits) {
        return bits.replace('X', 'N');
    }

    private static String measured(String bits) {
        return bits.replace('0', 'L').replace('1', 'H');
    }

    private static String group(List<String> members) {
        return "'" + Export.wrapped(members.stream().map(StilWriter::quote).toList(), " + ", "\n    ") + "'";
    }

    private static String assign(String signals, String data) {
        return signals + "=" + data + "; ";
    }

    private static String quote(String name) {
        return '"' + name + '"';
    }

    private void line(String text) {
        out.append("  ").append(text).append('\n');
    }
}
