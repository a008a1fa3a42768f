package faultline.server.insertion;

import com.google.common.collect.Collections2;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import faultline.grammar.cells.CellModel;
import faultline.grammar.cells.Library;
import faultline.grammar.cells.UnusableCell;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.DesignText;
import faultline.grammar.netlist.Instance;
import faultline.grammar.text.InputException;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Picks the cells to add from a design's library, by their functions: the smallest, and then the one that the design uses most. */
final class CellChoice {
    private final Library library;
    private final Multiset<String> used = HashMultiset.create();
    private final Map<String, CellModel> usable = new LinkedHashMap<>();
    private final Map<Kind, Optional<Choice>> gates = new EnumMap<>(Kind.class);
    private final Map<String, Optional<ScanCell>> scanCells = new HashMap<>();

    /** The rows are a truth table's. A multiplexer's operands are select, high, low. */
    enum Kind {
        BUFFER(1, 0b10, "%s"),
        INVERTER(1, 0b01, "~%s"),
        AND(2, 0b1000, "%s & %s"),
        OR(2, 0b1110, "%s | %s"),
        NAND(2, 0b0111, "~(%s & %s)"),
        MULTIPLEXER(3, 0b11011000, "%s ? %s : %s");

        private final int pins;
        private final int rows;
        private final String expression;

        Kind(int pins, int rows, String expression) {
            this.pins = pins;
            this.rows = rows;
            this.expression = expression;
        }

        String expression(List<String> operands) {
            return expression.formatted(operands.toArray());
        }
    }

    /** The inputs are in the order of the operands. */
    record Choice(String type, CellModel model, List<String> inputs, String output) {}

    /** A design that uses none of the library's cells gets none. */
    CellChoice(DesignText design) {
        library = design.library();
        Set<Set<String>> supplies = new HashSet<>();
        for (Instance instance : design.instances()) {
            if (instance.cell() != null
                    && !instance.nets().isEmpty()
                    && library.names().contains(instance.text().type().text())) {
                used.add(instance.text().type().text());
                supplies.add(instance.cell().supplyPins().keySet());
            }
        }
        library.names().stream()
                .filter(library::isForGeneralUse)
                .sorted(Comparator.comparingDouble(library::area).thenComparing(name -> -used.count(name)))
                .forEach(name -> model(name)
                        .filter(cell -> supplies.contains(cell.supplyPins().keySet()))
                        .filter(CellFunction::isSmall)
                        .ifPresent(cell -> usable.put(name, cell)));
    }

    private Optional<CellModel> model(String name) {
        try {
            return library.find(name);
        } catch (UnusableCell | InputException unusable) {
            return Optional.empty();
        }
    }

    double area(String type) {
        return library.area(type);
    }

    double designArea() {
        return used.stream().mapToDouble(library::area).sum();
    }

    Optional<Choice> gate(Kind kind) {
        return gates.computeIfAbsent(
                kind,
                key -> usable.entrySet().stream()
                        .flatMap(cell -> asGate(
                                cell.getKey(),
                                cell.getValue(),
                                new TruthTable(kind.pins, BigInteger.valueOf(kind.rows)))
                                .stream())
                        .findFirst());
    }

    /** A latch that is transparent while its enable has this level. Its operands are the enable and the data. */
    Optional<Choice> latch(boolean openLevel) {
        return usable.entrySet().stream()
                .flatMap(cell -> asLatch(cell.getKey(), cell.getValue(), openLevel).stream())
                .findFirst();
    }

    /** Libraries end a cell's name with its drive strength, so the same ending is preferred. */
    Optional<ScanCell> scanCell(String type, CellModel plain) {
        String strength = type.replaceFirst("^.*?([_Xx]?[0-9]*)$", "$1");
        return scanCells.computeIfAbsent(
                type,
                key -> usable.entrySet().stream()
                        .filter(cell -> used.contains(type))
                        .flatMap(cell -> ScanCell.match(plain, cell.getKey(), cell.getValue()).stream())
                        .min(Comparator.comparing(cell -> !cell.type().endsWith(strength))));
    }

    private static Optional<Choice> asGate(String type, CellModel cell, TruthTable wanted) {
        if (!CellFunction.isGate(cell) || cell.inputs().size() != wanted.pins()) {
            return Optional.empty();
        }
        String output = cell.outputs().keySet().iterator().next();
        FlatProposition function =
                FlatProposition.of(cell.outputs().values().iterator().next());
        return Collections2.permutations(
                        IntStream.range(0, wanted.pins()).boxed().toList())
                .stream()
                .filter(order -> order.containsAll(function.variables())
                        && TruthTable.of(function, order).equals(wanted))
                .findFirst()
                .map(order -> new Choice(
                        type, cell, order.stream().map(cell.inputs()::get).toList(), output));
    }

    private static Optional<Choice> asLatch(String type, CellModel cell, boolean openLevel) {
        return CellFunction.onlyLatch(cell)
                .filter(latch -> !latch.isClockGate()
                        && cell.inputs().size() == 2
                        && cell.enables().isEmpty())
                .flatMap(latch -> CellFunction.literal(CellFunction.of(cell, latch.enable()))
                        .filter(enable -> enable.value() == openLevel
                                && CellFunction.of(cell, latch.data())
                                        .equals(CellFunction.pin(cell, 1 - enable.input()))))
                .flatMap(enable -> cell.outputs().keySet().stream()
                        .filter(output -> CellFunction.showsState(cell, output))
                        .findFirst()
                        .map(output -> new Choice(
                                type,
                                cell,
                                List.of(
                                        cell.inputs().get(enable.input()),
                                        cell.inputs().get(1 - enable.input())),
                                output)));
    }
}
