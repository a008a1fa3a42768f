package faultline.grammar.testing;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out a netlist in 0, 1 and X, with its unknowns as X and its gates as they were written. */
public final class Ternary {
    private final Netlist netlist;
    private final char[] values;

    public Ternary(Netlist netlist, String vector) {
        assertThat(netlist.problems()).noneMatch(Problem::isError);
        this.netlist = netlist;
        values = new char[netlist.signalCount()];
        netlist.special().unknowns().forEach(unknown -> values[netlist.signal(unknown.signal())] = 'X');
        for (int position = 0; position < values.length; position++) {
            int signal = netlist.inOrder(position);
            int bit = netlist.ports().vectorBit(signal);
            if (values[signal] == 0) {
                values[signal] = bit >= 0 ? vector.charAt(bit) : gate(signal);
            }
        }
    }

    /** The response to each of the vectors, which have blanks between them. */
    public static String responses(Netlist netlist, String vectors) {
        return Stream.of(vectors.split(" ", -1))
                .map(vector -> new Ternary(netlist, vector).response())
                .collect(Collectors.joining(" "));
    }

    public char valueOf(String signal) {
        return values[netlist.signal(signal)];
    }

    private String response() {
        StringBuilder bits = new StringBuilder();
        for (int bit = 0; bit < netlist.ports().responseWidth(); bit++) {
            bits.append(values[
                    netlist.siteFeeding(netlist.ports().responseLoad(bit)).signal()]);
        }
        return bits.toString();
    }

    private char gate(int gate) {
        List<Character> pins = GateFunction.operands(netlist, gate).stream()
                .map(source -> values[source])
                .toList();
        Definition definition = netlist.definition(gate);
        return netlist.written(gate)
                .map(function -> FlatProposition.of(function)
                        .<Character>fold(
                                value -> value ? '1' : '0',
                                pins::get,
                                (operator, operands) -> lookUp(
                                        TruthTable.apply(
                                                operator,
                                                IntStream.range(0, operands.size())
                                                        .mapToObj(pin -> TruthTable.ofPin(operands.size(), pin))
                                                        .toList()),
                                        operands)))
                .orElseGet(() -> lookUp(GateFunction.of(definition.type(), definition.table(), pins.size()), pins));
    }

    private static char lookUp(TruthTable whole, List<Character> pins) {
        TruthTable table = whole;
        for (int pin = 0; pin < pins.size(); pin++) {
            table = pins.get(pin) == 'X' ? table : table.with(pin, pins.get(pin) == '1');
        }
        return table.isAlways(true) ? '1' : table.isAlways(false) ? '0' : 'X';
    }
}
