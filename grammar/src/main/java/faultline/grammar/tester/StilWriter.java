package faultline.grammar.tester;

import com.google.common.collect.Lists;
import faultline.grammar.export.Export;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.tester.TesterPins.Pin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a program as STIL in the shape that test tools exchange: a procedure that unloads and loads the chains, and one for
 * each other kind of cycle. Readers know these by the ends of their names.
 */
public final class StilWriter {
    private final Netlist netlist;
    private final TestProgram program;
    private final TesterPins pins;
    private final Timing timing;
    private final List<ScanPlan.Chain> chains;
    private final List<Cycle.Kind> testCycles;
    private final List<Group> groups = new ArrayList<>();
    /** What has not gone to the file yet. */
    private final StringBuilder out = new StringBuilder();

    private record Group(String name, String direction, List<Pin> pins) {}

    private StilWriter(Netlist netlist, TestProgram program, Timing timing) {
        this.netlist = netlist;
        this.program = program;
        this.timing = timing;
        pins = program.pins();
        chains = pins.plan().chains();
        testCycles = program.testCycles();
        addGroup("_pi", "In", pin -> pin.output() == TesterPins.NONE);
        addGroup("_po", "Out", pin -> pin.input() == TesterPins.NONE);
        addGroup("_io", "InOut", pin -> pin.drive() != TesterPins.NONE);
    }

    public static void write(Netlist netlist, TestProgram program, Timing timing, Appendable file) throws IOException {
        StilWriter writer = new StilWriter(netlist, program, timing);
        writer.out.append("STIL 1.0;\n\nHeader {\n  Source \"Faultline\";\n}\n");
        writer.signals();
        writer.out.append("\nTiming {\n");
        writer.testCycles.forEach(writer::waveformTable);
        writer.out.append("}\n");
        writer.scanStructures();
        writer.out.append("\nPatternBurst \"burst\" {\n  PatList { \"patterns\"; }\n}\n");
        writer.out.append("\nPatternExec {\n  PatternBurst \"burst\";\n}\n");
        writer.procedures();
        writer.patterns(file);
    }

    private void addGroup(String name, String direction, Predicate<Pin> holds) {
        List<Pin> members = pins.all().stream().filter(holds).toList();
        if (!members.isEmpty()) {
            groups.add(new Group(quote(pins.fresh(name)), direction, members));
        }
    }

    private void signals() {
        out.append("\nSignals {\n");
        for (Group group : groups) {
            for (Pin pin : group.pins) {
                String role = pins.scanIns().contains(pin)
                        ? " { ScanIn; }"
                        : pins.scanOuts().contains(pin) ? " { ScanOut; }" : ";";
                line(quote(pin.name()) + " " + group.direction + role);
            }
        }
        pins.supplies().keySet().forEach(pin -> line(quote(pin) + " Supply;"));
        out.append("}\n\nSignalGroups {\n");
        for (Group group : groups) {
            List<String> names =
                    group.pins.stream().map(pin -> quote(pin.name())).toList();
            line(group.name + " = '" + Export.wrapped(names, " + ", "\n    ") + "';");
        }
        out.append("}\n");
    }

    private void waveformTable(Cycle.Kind kind) {
        Timing.Edges edges = timing.edges(kind);
        line("WaveformTable " + table(kind) + " {");
        line("  Period " + time(timing.period()) + ";");
        line("  Waveforms {");
        for (Group group : groups) {
            if (!group.direction.equals("Out")) {
                line("    " + group.name + " { 01N { '0ns' D/U/N; } }");
            }
            if (!group.direction.equals("In")) {
                line("    " + group.name + " { LHX { '0ns' " + (group.direction.equals("Out") ? "X" : "Z") + "; "
                        + time(edges.strobe()) + " L/H/X; } }");
            }
        }
        pins.idleLevels().forEach((input, idle) -> {
            String rest = idle ? " U; " : " D; ";
            line("    " + quote(pins.ofInput(input).name()) + " { P { '0ns'" + rest + time(edges.lead())
                    + (idle ? " D; " : " U; ") + time(edges.trail()) + rest + "} }");
        });
        line("  }");
        line("}");
    }

    private void scanStructures() {
        if (chains.isEmpty()) {
            return;
        }
        out.append("\nScanStructures {\n");
        List<String> names = ScanCells.names(netlist);
        for (int number = 0; number < chains.size(); number++) {
            ScanPlan.Chain chain = chains.get(number);
            List<String> cells = new ArrayList<>();
            boolean inverted = false;
            for (ScanPlan.Stage cell : Lists.reverse(chain.cells())) {
                cells.add((cell.inverted() != inverted ? "! " : "")
                        + quote(TesterPins.spellable(names.get(cell.index()))));
                inverted = cell.inverted();
            }
            line("ScanChain " + quote(TesterPins.spellable(chain.name())) + " {");
            line("  ScanLength " + cells.size() + ";");
            line("  ScanIn " + quote(pins.scanIns().get(number).name()) + ";");
            line("  ScanOut " + quote(pins.scanOuts().get(number).name()) + ";");
            line("  ScanInversion " + (chain.inverted() ? 1 : 0) + ";");
            line("  ScanCells " + Export.wrapped(cells, " ", "\n      ")
                    + (chain.inverted() != inverted ? " !;" : ";"));
            pins.clocks()
                    .forEach(clock -> line(
                            "  ScanMasterClock " + quote(pins.ofInput(clock).name()) + ";"));
            line("}");
        }
        out.append("}\n");
    }

    private void procedures() {
        if (chains.isEmpty()) {
            return;
        }
        StringBuilder shifted = new StringBuilder();
        Stream.concat(pins.scanIns().stream(), pins.scanOuts().stream())
                .forEach(pin -> shifted.append(assign(quote(pin.name()), "#")));
        pins.clocks()
                .forEach(
                        clock -> shifted.append(assign(quote(pins.ofInput(clock).name()), "P")));
        out.append("\nProcedures {\n");
        procedure(
                "\"load_unload\"",
                Cycle.Kind.SHIFT,
                "V { " + values(program.setup()) + "}\n    Shift { V { " + shifted + "} }");
        String everyPin = groups.stream()
                .map(group -> assign(group.name, "\\r" + group.pins.size() + " #"))
                .collect(Collectors.joining());
        // One reader needs a value for a group of one pin before its first #. The vector replaces them all.
        String body = "C { " + values(program.setup()) + "}\n    V { " + everyPin + "}";
        testCycles.forEach(kind -> procedure(procedureName(kind), kind, body));
        // Some readers need a vector before the first call, and others take none in a pattern itself.
        out.append("}\n\nMacroDefs {\n");
        procedure("\"test_setup\"", Cycle.Kind.SETUP, "V { " + values(program.setup()) + "}");
        out.append("}\n");
    }

    private void procedure(String name, Cycle.Kind kind, String body) {
        line(name + " {");
        line("  W " + table(kind) + ";");
        line("  " + body);
        line("}");
    }

    private void patterns(Appendable file) throws IOException {
        out.append("\nPattern \"patterns\" {\n");
        String table = table(Cycle.Kind.SETUP);
        line("W " + table + ";");
        if (!chains.isEmpty()) {
            line("Macro \"test_setup\";");
        }
        String unload = "";
        for (TestProgram.Test test : program.tests()) {
            file.append(out);
            out.setLength(0);
            String label = quote((test.cycles().isEmpty() ? "" : "pattern ") + test.name()) + ": ";
            if (chains.isEmpty()) {
                for (Cycle cycle : test.cycles()) {
                    if (!table.equals(table(cycle.kind()))) {
                        table = table(cycle.kind());
                        line("W " + table + ";");
                    }
                    line(label + "V { " + values(cycle) + "}");
                    label = "";
                }
                continue;
            }
            line(label + "Call \"load_unload\" { " + unload + scanData(pins.scanIns(), test.loads(), Pin::driving)
                    + "}");
            test.cycles().forEach(cycle -> line("Call " + procedureName(cycle.kind()) + " { " + values(cycle) + "}"));
            unload = scanData(pins.scanOuts(), test.unloads(), Pin::expecting);
        }
        if (!unload.isEmpty()) {
            line("\"last unload\": Call \"load_unload\" { " + unload + "}");
        }
        file.append(out).append("}\n");
    }

    private String values(Cycle cycle) {
        StringBuilder values = new StringBuilder();
        for (Group group : groups) {
            values.append(group.name).append('=');
            group.pins.forEach(pin -> values.append(pin.in(cycle)));
            values.append("; ");
        }
        return values.toString();
    }

    /** STIL pads a short chain's data by itself, with what the pin had in the setup cycle. */
    private static String scanData(List<Pin> ends, List<String> streams, UnaryOperator<Character> spell) {
        StringBuilder data = new StringBuilder();
        for (int chain = 0; chain < ends.size(); chain++) {
            data.append(quote(ends.get(chain).name())).append('=');
            Lists.charactersOf(streams.get(chain)).forEach(bit -> data.append(spell.apply(bit)));
            data.append("; ");
        }
        return data.toString();
    }

    private static String table(Cycle.Kind kind) {
        return switch (kind) {
            case SETUP, SHIFT, CAPTURE -> "\"cycle\"";
            case LAUNCH -> "\"launch\"";
            case AT_SPEED -> "\"at_speed\"";
        };
    }

    private static String procedureName(Cycle.Kind kind) {
        return switch (kind) {
            case LAUNCH -> "\"at_speed_launch\"";
            case AT_SPEED -> "\"at_speed_capture\"";
            default -> "\"multiclock_capture\"";
        };
    }

    private static String time(long picoseconds) {
        return "'" + Timing.nanoseconds(picoseconds) + "ns'";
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
