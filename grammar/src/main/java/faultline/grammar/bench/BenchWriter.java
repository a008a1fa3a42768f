package faultline.grammar.bench;

import faultline.grammar.annotation.Quoting;
import faultline.grammar.export.Export;
import faultline.grammar.netlist.CellLabel;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.text.Characters;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes {@code .bench} in the dialect that ABC reads too. */
public final class BenchWriter {
    private BenchWriter() {}

    public static String spellable(String name) {
        StringBuilder text = new StringBuilder();
        name.chars().forEach(c -> text.append(Characters.isNamePart((char) c) ? (char) c : '_'));
        return text.isEmpty() ? "_" : text.toString();
    }

    public static String write(Export export) {
        // Atalanta takes the first line for the circuit's name.
        List<Stream<String>> sections = List.of(
                Stream.of("# " + export.designName()),
                export.inputs().stream().map(input -> "INPUT(" + export.name(input) + ")"),
                export.netlist().outputSignals().stream().map(output -> "OUTPUT(" + export.name(output) + ")"),
                export.flipFlops().stream().map(flipFlop -> definition(export, flipFlop)),
                export.gates().stream().map(gate -> definition(export, gate)),
                Stream.concat(
                        export.netlist().moduleName().stream().map(module -> "#@ top " + Quoting.name(module)),
                        export.annotations().stream()));
        return sections.stream()
                .map(lines -> lines.collect(Collectors.joining("\n")))
                .filter(section -> !section.isEmpty())
                .collect(Collectors.joining("\n\n", "", "\n"));
    }

    private static String definition(Export export, int signal) {
        Definition definition = export.netlist().definition(signal);
        List<String> pins = GateFunction.operands(export.netlist(), signal).stream()
                .map(export::name)
                .toList();
        String type = switch (definition.type()) {
            case VDD -> "vdd";
            case GND -> "gnd";
            case BUF -> "BUFF";
            case DFFRSE -> "DFF";
            case LUT -> pins.isEmpty() ? (definition.table().testBit(0) ? "vdd" : "gnd") : lut(definition, pins.size());
            // Tools disagree on the order of a MUX that a key selects. A table leaves no doubt.
            case MUX -> pins.get(0).toLowerCase(Locale.ROOT).startsWith("keyinput") ? lut(definition, 3) : "MUX";
            default -> definition.type().name();
        };
        return export.name(signal) + " = " + type + (pins.isEmpty() ? "" : "(" + String.join(", ", pins) + ")")
                + CellLabel.of(export.netlist(), signal)
                        .map(cell -> "  " + cell.comment())
                        .orElse("");
    }

    private static String lut(Definition definition, int pins) {
        return "LUT 0x"
                + GateFunction.of(definition.type(), definition.table(), pins)
                        .rows()
                        .toString(16) + " ";
    }
}
