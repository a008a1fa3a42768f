package faultline.grammar.blif;

import faultline.grammar.export.Export;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Characters;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** Writes BLIF, a cover for each gate. */
public final class BlifWriter {
    /** An XOR's cover doubles with each pin, so a wider one is split. */
    private static final int WIDEST_PARITY = 8;

    /** Yosys reads no wider cover. */
    private static final int WIDEST_COVER = 12;

    private static final String UNKNOWN_AT_START = " 3";

    private final Export export;
    private final StringBuilder out = new StringBuilder();

    private BlifWriter(Export export) {
        this.export = export;
    }

    public static String spellable(String name) {
        StringBuilder text = new StringBuilder();
        name.chars().forEach(c -> text.append(c == '#' || Characters.isBlank((char) c) ? '_' : (char) c));
        return text.isEmpty() || name.endsWith("\\") ? text + "_" : text.toString();
    }

    public static String write(Export export) {
        return new BlifWriter(export).model();
    }

    private String model() {
        Netlist netlist = export.netlist();
        line(".model", List.of(export.designName()));
        line(".inputs", names(export.inputs()));
        line(".outputs", names(export.netlist().outputSignals()));
        for (int flipFlop : export.flipFlops()) {
            out.append(".latch " + export.name(netlist.pinSource(flipFlop, 0)) + " " + export.name(flipFlop));
            export.clock(flipFlop)
                    .ifPresent(clock -> out.append(clock.value() ? " re " : " fe ")
                            .append(export.name(netlist.signal(clock.signal()))));
            out.append(UNKNOWN_AT_START).append('\n');
        }
        for (int gate : export.gates()) {
            Definition definition = netlist.definition(gate);
            List<String> pins = names(GateFunction.operands(netlist, gate));
            if (export.isLatch(gate)) {
                out.append(".latch " + pins.get(1) + " " + export.name(gate) + " ah " + pins.get(0) + UNKNOWN_AT_START
                        + "\n");
            } else {
                gate(export.name(gate), definition.type(), definition.table(), pins);
            }
        }
        export.annotations().forEach(annotation -> out.append(annotation).append('\n'));
        return out.append(".end\n").toString();
    }

    private void gate(String name, GateType type, BigInteger table, List<String> sources) {
        Deque<String> pins = new ArrayDeque<>(sources);
        boolean isParity = type == GateType.XOR || type == GateType.XNOR;
        int widest = isParity ? WIDEST_PARITY : WIDEST_COVER;
        if (type == GateType.LUT && sources.size() > widest) {
            splitTable(name, table, sources);
            return;
        }
        while (pins.size() > widest) {
            String part = export.fresh(name + "_part");
            GateType plain = isParity
                    ? GateType.XOR
                    : type == GateType.AND || type == GateType.NAND ? GateType.AND : GateType.OR;
            gate(part, plain, table, Stream.generate(pins::remove).limit(widest).toList());
            pins.add(part);
        }
        int count = pins.size();
        pins.add(name);
        line(".names", List.copyOf(pins));
        switch (type) {
            case AND -> row("1".repeat(count), '1');
            case NAND -> row("1".repeat(count), '0');
            case OR -> row("0".repeat(count), '0');
            case NOR -> row("0".repeat(count), '1');
            default -> {
                List<String> cubes = GateFunction.of(type, table, count).cover();
                cubes.forEach(cube -> row(cube, '1'));
                if (cubes.isEmpty() && count > 0) {
                    row("-".repeat(count), '0');
                }
            }
        }
    }

    /** The last pin chooses between the two halves of the table. */
    private void splitTable(String name, BigInteger table, List<String> sources) {
        List<String> rest = sources.subList(0, sources.size() - 1);
        BigInteger upper = table.shiftRight(1 << rest.size());
        String high = export.fresh(name + "_part");
        String low = export.fresh(name + "_part");
        gate(high, GateType.LUT, upper, rest);
        gate(low, GateType.LUT, table.xor(upper.shiftLeft(1 << rest.size())), rest);
        gate(name, GateType.MUX, BigInteger.ZERO, List.of(sources.get(rest.size()), high, low));
    }

    private void row(String cube, char value) {
        out.append(cube).append(cube.isEmpty() ? "" : " ").append(value).append('\n');
    }

    private void line(String directive, List<String> words) {
        if (!words.isEmpty()) {
            out.append(directive)
                    .append(' ')
                    .append(Export.wrapped(words, " ", " \\\n "))
                    .append('\n');
        }
    }

    private List<String> names(List<Integer> signals) {
        return signals.stream().map(export::name).toList();
    }
}
