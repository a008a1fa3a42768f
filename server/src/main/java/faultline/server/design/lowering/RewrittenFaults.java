package faultline.server.design.lowering;

import com.carrotsearch.hppc.IntStack;
import com.google.common.base.Suppliers;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.InputException;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The faults of a rewritten circuit, in the order and with the classes that the plain circuit gives them. */
final class RewrittenFaults {
    private final Netlist netlist;
    private final Lowering plain;
    private final TestMode mode;
    private final List<Boolean> kinds;
    private final List<Bridge> bridges;
    private final Map<Bridge, Fault> ofBridge = new HashMap<>();
    private final int[] lines;

    /** By {@link #slot}, and then the bridges. */
    private final Fault[] faults;

    private final int firstBridge;
    private final Supplier<Map<Fault, Integer>> slots = Suppliers.memoize(this::slots);

    /** Gives every fault that can be named a place among the gates, which are then ready to be built. */
    RewrittenFaults(Netlist netlist, Lowering plain, TestMode mode, GraphLowering gates) {
        this.netlist = netlist;
        this.plain = plain;
        this.mode = mode;
        kinds = Stream.of(false, true)
                .filter(isSlow -> mode.has(isSlow ? TestMode.Feature.SLOW_LINES : TestMode.Feature.STUCK_LINES))
                .toList();
        bridges = mode.bridges().asList();
        IntStack found = new IntStack();
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            if (!netlist.isInternal(signal)) {
                found.add(plain.node(signal));
                for (int load = 0; netlist.loadCount(signal) > 1 && load < netlist.loadCount(signal); load++) {
                    found.add(plain.line(new Site(signal, load)));
                }
            }
        }
        lines = found.toArray();
        kinds.forEach(isSlow -> Arrays.stream(lines).forEach(line -> gates.place(line, isSlow)));
        firstBridge = slot(plain.circuit().nodeCount() + plain.circuit().pinCount(), false, false);
        faults = new Fault[firstBridge + bridges.size()];
        for (int index = 0; index < bridges.size(); index++) {
            faults[firstBridge + index] = Fault.stuck(gates.bridgeSwitch(index), true);
            ofBridge.put(bridges.get(index), faults[firstBridge + index]);
        }
    }

    /** The built circuit, with these as its faults. */
    Circuit declaredIn(Circuit built, GraphLowering gates) {
        List<FaultList.Entry> entries = new ArrayList<>();
        for (boolean isSlow : kinds) {
            for (int line : lines) {
                for (boolean value : new boolean[] {false, true}) {
                    faults[slot(line, value, isSlow)] = gates.fault(built, line, value, isSlow);
                    Fault fault = faults[slot(line, value, isSlow)];
                    if (plain.circuit().isInternal(plain.circuit().driver(line))) {
                        entries.add(new FaultList.Entry(
                                fault, fault, isSlow ? Fault.NONE : Fault.stuck(line, value), false));
                    }
                }
            }
            boolean isListed = mode.models().contains(isSlow ? FaultModel.TRANSITION : FaultModel.STUCK_AT);
            FaultList classes = isSlow ? FaultList.throughBuffers(plain.circuit()) : new FaultList(plain.circuit());
            for (Fault there : classes.all()) {
                Fault first = classes.representative(there);
                Fault here = faults[slot(there.line(), there.value(), isSlow)];
                if (here != null) {
                    entries.add(new FaultList.Entry(
                            here,
                            faults[slot(first.line(), first.value(), isSlow)],
                            isSlow ? Fault.NONE : there,
                            isListed));
                }
            }
        }
        Arrays.stream(faults, firstBridge, faults.length)
                .forEach(fault -> entries.add(new FaultList.Entry(
                        fault, fault, Fault.NONE, mode.models().contains(FaultModel.BRIDGE))));
        return FaultList.declare(built, entries, plain.circuit().unrestricted());
    }

    Fault fault(Defect defect) {
        Fault fault = defect instanceof StuckSite line
                ? faults[slot(plain.line(line.site()), line.value(), line.isSlow())]
                : ofBridge.get((Bridge) defect);
        if (fault == null) {
            throw notInTheModels(netlist, defect);
        }
        return fault;
    }

    static InputException notInTheModels(Netlist netlist, Defect defect) {
        return new InputException(netlist.faultNames().spell(defect)
                + " is not among the faults that are tested here; choose its model, or name it in a 'fault' line");
    }

    Optional<Defect> defect(Fault single) {
        return Optional.ofNullable(slots.get().get(single))
                .flatMap(slot -> slot >= firstBridge
                        ? Optional.of(bridges.get(slot - firstBridge))
                        : plain.site(Fault.stuck(slot / 4, slot % 2 == 1))
                                .map(line -> new StuckSite(line.site(), line.value(), slot / 2 % 2 == 1)));
    }

    private static int slot(int line, boolean value, boolean isSlow) {
        return 4 * line + (isSlow ? 2 : 0) + (value ? 1 : 0);
    }

    private Map<Fault, Integer> slots() {
        return IntStream.range(0, faults.length)
                .filter(slot -> faults[slot] != null)
                .boxed()
                .collect(Collectors.toMap(slot -> faults[slot], slot -> slot));
    }
}
