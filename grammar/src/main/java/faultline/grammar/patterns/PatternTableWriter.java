package faultline.grammar.patterns;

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
        List<String> header = new ArrayList<>(List.of("pattern"));
        header.addAll(responses ? names : names.subList(0, netlist.ports().vectorWidth()));
        out.append(Csv.row(header));
        char[] cells = ",X".repeat(header.size() - 1).toCharArray();
        for (TestPattern pattern : patterns) {
            String bits = pattern.vector() + (responses ? Objects.requireNonNull(pattern.response()) : "");
            for (int bit = 0; bit < bits.length(); bit++) {
                cells[2 * bit + 1] = bits.charAt(bit);
            }
            out.append(String.valueOf(pattern.number()))
                    .append(new String(cells))
                    .append('\n');
        }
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
