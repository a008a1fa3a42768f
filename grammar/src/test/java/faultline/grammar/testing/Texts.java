package faultline.grammar.testing;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and inspects small netlists. */
public final class Texts {
    /** Two inputs, a signal that fans out, a flip-flop and two outputs. */
    public static final String SMALL = """
            INPUT(a)
            INPUT(b)
            OUTPUT(y)
            OUTPUT(n)
            n = NAND(a, b)
            y = OR(n, q)
            q = DFF(n)
            """;

    private Texts() {}

    public static Netlist bench(String text) {
        return read("test.bench", text);
    }

    public static Netlist read(String name, String text, String... libraries) {
        List<SourceText> liberty = Stream.of(libraries)
                .map(library -> new SourceText("test.lib", library))
                .toList();
        return new NetlistReader(liberty, null, List.of()).read(new SourceText(name, text));
    }

    public static Span span(String text) {
        return new SourceText("argument", text).span(0, text.length());
    }

    /** Each problem as {@code LINE severity code}. */
    public static List<String> problems(Netlist netlist) {
        return netlist.problems().stream()
                .map(problem ->
                        (problem.span().line() + 1) + (problem.isError() ? " error " : " warning ") + problem.code())
                .toList();
    }

    /** Each definition as {@code name=TYPE(pins)}. */
    public static List<String> definitions(Netlist netlist) {
        return IntStream.range(0, netlist.signalCount())
                .mapToObj(netlist::definition)
                .map(gate -> gate.name().text() + "=" + gate.type()
                        + (gate.type() == GateType.LUT ? gate.table().toString(16) : "")
                        + gate.pins().stream().map(Word::text).collect(Collectors.joining(",", "(", ")")))
                .toList();
    }

    /** Every stem and fanout branch outside the cells. */
    public static List<Site> sites(Netlist netlist) {
        List<Site> sites = new ArrayList<>();
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            if (!netlist.definition(signal).isInternal()) {
                sites.add(Site.stem(signal));
                for (int load = 0; netlist.loadCount(signal) > 1 && load < netlist.loadCount(signal); load++) {
                    sites.add(new Site(signal, load));
                }
            }
        }
        return sites;
    }

    public static List<String> siteNames(Netlist netlist) {
        return sites(netlist).stream().map(netlist.faultNames()::spell).toList();
    }

    /** The response to a full vector, worked out without the product's own gate functions. */
    public static String response(Netlist netlist, String vector) {
        assertThat(netlist.problems()).noneMatch(Problem::isError);
        boolean[] values = new boolean[netlist.signalCount()];
        for (int position = 0; position < values.length; position++) {
            int signal = netlist.inOrder(position);
            int bit = netlist.ports().vectorBit(signal);
            values[signal] = bit >= 0 ? vector.charAt(bit) == '1' : value(netlist, signal, values);
        }
        return IntStream.range(0, netlist.ports().responseWidth())
                .mapToObj(bit -> values[
                                netlist.siteFeeding(netlist.ports().responseLoad(bit))
                                        .signal()]
                        ? "1"
                        : "0")
                .collect(Collectors.joining());
    }

    /** The responses to every vector, counting up, with blanks between. */
    public static String truthTable(Netlist netlist) {
        int width = netlist.ports().vectorWidth();
        return IntStream.range(1 << width, 2 << width)
                .mapToObj(row -> response(netlist, Integer.toBinaryString(row).substring(1)))
                .collect(Collectors.joining(" "));
    }

    private static boolean value(Netlist netlist, int gate, boolean[] values) {
        int pins = netlist.pinCount(gate);
        int ones = 0;
        int row = 0;
        for (int pin = 0; pin < pins; pin++) {
            int value = values[netlist.pinSource(gate, pin)] ? 1 : 0;
            ones += value;
            row |= value << pin;
        }
        return switch (netlist.definition(gate).type()) {
            case AND, BUF, VDD -> ones == pins;
            case NAND, NOT, GND -> ones != pins;
            case OR -> ones > 0;
            case NOR -> ones == 0;
            case XOR -> ones % 2 == 1;
            case XNOR -> ones % 2 == 0;
            case MUX -> values[netlist.pinSource(gate, (row % 2 == 1) == netlist.isMuxLowFirst() ? 2 : 1)];
            default -> netlist.definition(gate).table().testBit(row);
        };
    }
}
