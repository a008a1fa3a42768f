package faultline.server.insertion;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.DesignText;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves bypasses up the trees of buffers that layout has built, so that one gate serves a whole tree. */
final class BufferTrees {
    private BufferTrees() {}

    /** A buffer or inverter takes over the bypass of its loads if they all have the same. */
    static Map<ControlPin, Bypass> hoisted(Netlist netlist, Map<ControlPin, Bypass> wanted) {
        Map<ControlPin, Bypass> bypasses = new LinkedHashMap<>(wanted);
        DesignText design = netlist.hardware().orElseThrow().written();
        ListMultimap<String, ControlPin> readers = ArrayListMultimap.create();
        for (Instance instance : design.instances()) {
            CellModel cell = instance.cell();
            // A cell that drives nothing only balances a clock tree.
            if (cell != null
                    && (!cell.flipFlops().isEmpty()
                            || cell.outputs().keySet().stream().anyMatch(instance.nets()::containsKey))) {
                cell.inputs().stream()
                        .filter(instance.nets()::containsKey)
                        .forEach(pin -> readers.put(
                                Objects.requireNonNull(instance.nets().get(pin)),
                                new ControlPin.OfCell(instance, pin)));
            }
        }
        Set<String> readOtherwise = new HashSet<>(netlist.special().hiddenLoads());
        netlist.flipFlops().stream()
                .filter(flipFlop -> flipFlop.storage() instanceof Hardware.Storage.Register)
                .flatMap(flipFlop -> Stream.concat(Stream.ofNullable(flipFlop.clock()), flipFlop.resets().stream()))
                .forEach(level -> readOtherwise.add(level.signal()));
        for (int position = netlist.signalCount() - 1; position >= 0; position--) {
            int signal = netlist.inOrder(position);
            String name = netlist.name(signal);
            List<ControlPin> loads = readers.get(name);
            Bypass common = loads.isEmpty() ? null : bypasses.get(loads.get(0));
            Instance driver = design.owners().get(name);
            CellModel cell = driver == null ? null : driver.cell();
            if (common == null
                    || driver == null
                    || cell == null
                    || cell.inputs().size() != 1
                    || !CellFunction.isGate(cell)
                    || readOtherwise.contains(name)
                    || !loads.stream().allMatch(load -> common.equals(bypasses.get(load)))
                    || !feedsOnlyCells(netlist, design, signal)) {
                continue;
            }
            TruthTable function =
                    CellFunction.of(cell, cell.outputs().values().iterator().next());
            if (function.dependsOn(0)) {
                loads.forEach(bypasses::remove);
                bypasses.put(
                        new ControlPin.OfCell(driver, cell.inputs().get(0)),
                        common.invertedIf(function.rows().testBit(0)));
            }
        }
        return bypasses;
    }

    private static boolean feedsOnlyCells(Netlist netlist, DesignText design, int signal) {
        return IntStream.range(0, netlist.loadCount(signal))
                .allMatch(load -> netlist.load(signal, load) instanceof Load.Pin pin
                        && Optional.ofNullable(design.owners().get(netlist.name(pin.gate())))
                                .map(Instance::cell)
                                .isPresent());
    }
}
