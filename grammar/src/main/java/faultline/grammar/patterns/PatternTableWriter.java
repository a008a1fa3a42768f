package faultline.grammar.patterns;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.Csv;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes patterns as CSV: a header row of port names, and a column for each bit, so that a spreadsheet drops no zeros. */
public final class PatternTableWriter {
    private PatternTableWriter() {}

    /** Patterns without a response get no response columns. */
    public static void write(Netlist netlist, List<TestPattern> patterns, Appendable out) throws IOException {
        boolean responses = patterns.isEmpty() || patterns.get(0).response() != null;
        List<String> names = columnNames(netlist);
        int width = netlist.ports().vectorWidth();
        boolean twoCycles =
                patterns.stream().anyMatch(pattern -> pattern.vector().length() > width);
        List<String> header = new ArrayList<>(List.of("pattern"));
        header.addAll(responses ? names : names.subList(0, width));
        int secondFrom = header.size() - 1;
        header.addAll(twoCycles ? secondCycleNames(netlist) : List.of());
        out.append(Csv.row(header));
        char[] cells = ",X".repeat(secondFrom).toCharArray();
        for (TestPattern pattern : patterns) {
            String bits = pattern.vector().substring(0, width)
                    + (responses ? Objects.requireNonNull(pattern.response()) : "");
            for (int bit = 0; bit < bits.length(); bit++) {
                cells[2 * bit + 1] = bits.charAt(bit);
            }
            out.append(String.valueOf(pattern.number())).append(new String(cells));
            for (int bit = width + 1; bit < width + header.size() - secondFrom; bit++) {
                out.append(
                        bit < pattern.vector().length() ? "," + pattern.vector().charAt(bit) : ",");
            }
            out.append('\n');
        }
    }

    /** The last columns, which are empty in the row of a test that has one cycle. */
    static List<String> secondCycleNames(Netlist netlist) {
        return IntStream.range(0, netlist.ports().inputCount())
                .mapToObj(bit -> BitsSyntax.SECOND_CYCLE
                        + netlist.originalName(netlist.ports().vectorSignal(bit)))
                .toList();
    }

    /** For the bits of the vector, and then of the response. */
    static List<String> columnNames(Netlist netlist) {
        Ports ports = netlist.ports();
        List<String> names = IntStream.range(0, ports.vectorWidth())
                .mapToObj(bit -> netlist.originalName(ports.vectorSignal(bit)))
                .collect(Collectors.toCollection(ArrayList::new));
        netlist.outputSignals().forEach(signal -> names.add(netlist.originalName(signal)));
        for (int bit = ports.inputCount(); bit < ports.vectorWidth(); bit++) {
            names.add("DFF(" + names.get(bit) + ")");
        }
        return names;
    }
}
