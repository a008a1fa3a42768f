package faultline.server.insertion;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.verilog.Identifiers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** Adds gates to modules, and counts them. They are the library's cells, or assignments in a design that has none. */
final class AddedLogic {
    private final CellChoice cells;
    private final PowerPins power;
    private final Map<Insertion.Purpose, Integer> counts = new EnumMap<>(Insertion.Purpose.class);
    private final Map<Gate, String> outputs = new HashMap<>();
    private double area;

    private record Gate(ModuleCopy module, CellChoice.Kind kind, List<String> operands) {}

    AddedLogic(Netlist netlist, CellChoice cells) {
        this.cells = cells;
        power = new PowerPins(netlist);
    }

    Map<Insertion.Purpose, Integer> counts() {
        return counts;
    }

    double area() {
        return area;
    }

    /** The output of a gate, which is added unless the same one was before. */
    String gate(ModuleCopy module, Insertion.Purpose purpose, CellChoice.Kind kind, String... operands) {
        Gate gate = new Gate(module, kind, List.of(operands));
        String output = outputs.get(gate);
        if (output == null) {
            output = module.addWire(
                    "scan_" + purpose.name().toLowerCase(Locale.ROOT).replace("scan_", ""));
            drive(module, purpose, kind, output, operands);
            outputs.put(gate, output);
        }
        return output;
    }

    String invertedIf(boolean inverts, ModuleCopy module, Insertion.Purpose purpose, String net) {
        return inverts ? gate(module, purpose, CellChoice.Kind.INVERTER, net) : net;
    }

    void drive(ModuleCopy module, Insertion.Purpose purpose, CellChoice.Kind kind, String output, String... operands) {
        Optional<CellChoice.Choice> cell = cells.gate(kind);
        if (cell.isPresent()) {
            place(module, purpose, cell.get(), output, List.of(operands));
        } else if (cells.gate(CellChoice.Kind.NAND).isPresent()) {
            drive(module, purpose, CellChoice.Kind.NAND, output, asNand(module, purpose, kind, operands));
        } else {
            counts.merge(purpose, 1, Integer::sum);
            module.statements.add("assign " + output + " = " + kind.expression(List.of(operands)) + ";");
        }
    }

    /** The operands of the last NAND of a gate that the library lacks. */
    private String[] asNand(ModuleCopy module, Insertion.Purpose purpose, CellChoice.Kind kind, String[] operands) {
        BinaryOperator<String> nand = (a, b) -> gate(module, purpose, CellChoice.Kind.NAND, a, b);
        UnaryOperator<String> not = net -> invertedIf(true, module, purpose, net);
        return switch (kind) {
            case NAND -> operands;
            case INVERTER -> new String[] {operands[0], operands[0]};
            case BUFFER -> new String[] {not.apply(operands[0]), not.apply(operands[0])};
            case AND -> new String[] {nand.apply(operands[0], operands[1]), nand.apply(operands[0], operands[1])};
            case OR -> new String[] {not.apply(operands[0]), not.apply(operands[1])};
            case MULTIPLEXER ->
                new String[] {nand.apply(operands[0], operands[1]), nand.apply(not.apply(operands[0]), operands[2])};
        };
    }

    /** The output of a latch that is transparent while the clock has this level. */
    String lockUp(ModuleCopy module, String clock, boolean openLevel, String data) {
        Insertion.Purpose purpose = Insertion.Purpose.LOCK_UP;
        Optional<CellChoice.Choice> fitting = cells.latch(openLevel);
        String output = module.addWire("scan_lock_up");
        place(
                module,
                purpose,
                fitting.or(() -> cells.latch(!openLevel)).orElseThrow(),
                output,
                List.of(invertedIf(fitting.isEmpty(), module, purpose, clock), data));
        return output;
    }

    private void place(
            ModuleCopy module,
            Insertion.Purpose purpose,
            CellChoice.Choice cell,
            String output,
            List<String> operands) {
        counts.merge(purpose, 1, Integer::sum);
        area += cells.area(cell.type());
        List<String> pins = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            pins.add("." + Identifiers.spell(cell.inputs().get(i)) + "(" + operands.get(i) + ")");
        }
        pins.add("." + Identifiers.spell(cell.output()) + "(" + output + ")");
        String name = module.name((output.matches("\\w+") ? output : "scan_out") + "_cell");
        module.statements.add(
                Identifiers.spell(cell.type()) + " " + name + " (" + power.with(module, cell.model(), pins) + ");");
    }
}
