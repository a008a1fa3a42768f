package faultline.server.design.signoff;

import com.google.common.collect.Maps;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.tester.ChainTest;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.design.scan.ScanRules;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The faults that fail the chain test. Such a fault makes a link of a chain or a cell's clock constant, whatever the chains
 * hold. Or it turns a control, such as a scan enable, so that the last cell which it reaches in a chain takes a wrong bit.
 * A design without chains is scored as if it had them, which leaves only its clocks to this class.
 */
public final class ShiftFaults {
    /** At this moment only the held inputs are known. The others are the shifts around the end of each load of the chain test. */
    private static final int ANY_TIME = 0;

    private final Netlist netlist;
    private final GateValues values;
    private final List<ScanPlan.Chain> chains;
    private final int loads;
    private final Map<Integer, Place> places = new HashMap<>();
    private final BitSet scanOuts = new BitSet();
    private final BitSet clocks = new BitSet();
    private final BitSet clockedCells = new BitSet();

    /** By twice the signal, plus the stuck value. */
    private final BitSet fatalStems = new BitSet();

    private record Place(int chain, int position) {}

    private ShiftFaults(Netlist netlist, List<ScanPlan.Chain> chains, Map<Integer, Integer> inputs) {
        this.netlist = netlist;
        this.chains = chains;
        loads = Math.max(1, ChainTest.loads(chains));
        for (int chain = 0; chain < chains.size(); chain++) {
            List<ScanPlan.Stage> cells = chains.get(chain).cells();
            for (int position = 0; position < cells.size(); position++) {
                int bit = netlist.ports().inputCount() + cells.get(position).index();
                places.put(netlist.ports().vectorSignal(bit), new Place(chain, position));
            }
            scanOuts.set(netlist.signal(chains.get(chain).scanOut()));
        }
        values = new GateValues(netlist, source -> inputs.getOrDefault(source, contents(source, 0)));
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            int cell = netlist.signal(flipFlop.signal());
            int clock = flipFlop.clock() == null
                    ? Netlist.NO_SIGNAL
                    : netlist.signal(flipFlop.clock().signal());
            if (clock != Netlist.NO_SIGNAL
                    && (chains.isEmpty() || places.containsKey(cell))
                    && !isConstant(values.get(clock))) {
                clocks.set(clock);
                clockedCells.set(cell);
            }
        }
        for (int position = netlist.signalCount() - 1; position >= 0; position--) {
            int signal = netlist.inOrder(position);
            fatalStems.set(2 * signal, isFatalOnStem(signal, false));
            fatalStems.set(2 * signal + 1, isFatalOnStem(signal, true));
        }
    }

    /** Empty if the design has no chain test, nor clock pins that one would cover. */
    public static Optional<ShiftFaults> of(Design design) {
        Netlist netlist = design.netlist();
        if (!ScanRules.hasChains(netlist)) {
            return asIfScanned(netlist);
        }
        ScanPlan plan;
        try {
            plan = design.scanPlan();
        } catch (InputException cannotShift) {
            return Optional.empty();
        }
        if (!plan.isWired()) {
            return asIfScanned(netlist);
        }
        Map<Integer, Integer> inputs = new HashMap<>();
        for (int bit = 0; bit < netlist.ports().inputCount(); bit++) {
            Boolean held = plan.shiftValues().get(bit);
            // An input that nothing holds is 0 in the chain test.
            int value = held != null ? GateValues.of(held) : GateValues.ZERO | 1 << (GateValues.MOMENTS + ANY_TIME);
            inputs.put(netlist.ports().vectorSignal(bit), plan.clocks().containsKey(bit) ? GateValues.UNKNOWN : value);
        }
        plan.chains().forEach(chain -> inputs.remove(netlist.signal(chain.scanIn())));
        return Optional.of(new ShiftFaults(netlist, plan.chains(), inputs));
    }

    private static Optional<ShiftFaults> asIfScanned(Netlist netlist) {
        return netlist.flipFlops().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new ShiftFaults(netlist, List.of(), Maps.transformValues(netlist.supplies(), GateValues::of)));
    }

    /** Whether the chains are the design's own, and not assumed. */
    public boolean hasChains() {
        return !chains.isEmpty();
    }

    public synchronized boolean failsChainTest(NetlistPin pin, boolean stuck) {
        if (pin.load() != null) {
            return isFatalOnLoad(pin.signal(), pin.load(), stuck);
        }
        return pin.site() != null
                ? isFatal(pin.signal(), stuck)
                : pin.clocked().stream().anyMatch(clockedCells::get);
    }

    private boolean isFatal(int signal, boolean stuck) {
        return fatalStems.get(2 * signal + (stuck ? 1 : 0));
    }

    /** A constant in place of an unknown value takes no other constant away, so there one fatal branch is enough. */
    private boolean isFatalOnStem(int signal, boolean stuck) {
        if (isConstant(values.get(signal))) {
            return !GateValues.is(values.get(signal), ANY_TIME, stuck) && spreadsFatally(signal, GateValues.of(stuck));
        }
        for (int load = 0; load < netlist.loadCount(signal); load++) {
            if (isFatalOnLoad(signal, netlist.load(signal, load), stuck)) {
                return true;
            }
        }
        return clocks.get(signal);
    }

    private boolean isFatalOnLoad(int signal, Load load, boolean stuck) {
        if (!(load instanceof Load.Pin pin)) {
            return scanOuts.get(signal);
        }
        int gate = pin.gate();
        if (netlist.type(gate).isFlipFlop()) {
            return places.containsKey(gate);
        } else if (values.isLatch(gate) && pin.pin() == 0) {
            return !stuck && isFatal(gate, false) && isFatal(gate, true);
        }
        int output = values.with(gate, pin.pin(), GateValues.of(stuck));
        if (isConstant(output)) {
            return isFatal(gate, GateValues.is(output, ANY_TIME, true));
        }
        return isConstant(values.get(signal)) && output != values.get(gate) && spreadsFatally(gate, output);
    }

    /** Simulates a fault that changes a held value. */
    private boolean spreadsFatally(int start, int value) {
        Map<Integer, Integer> before = new HashMap<>();
        PriorityQueue<Integer> changed = new PriorityQueue<>(Comparator.comparingInt(netlist::level));
        Map<Integer, Integer> lastCells = new HashMap<>();
        boolean stops = false;
        before.put(start, values.get(start));
        changed.add(start);
        while (!stops && !changed.isEmpty()) {
            int signal = changed.remove();
            int now = signal == start ? value : values.with(signal, GateValues.NO_PIN, GateValues.UNKNOWN);
            if (now == values.get(signal)) {
                continue;
            }
            values.set(signal, now);
            stops = isConstant(now) && (clocks.get(signal) || scanOuts.get(signal));
            for (int load = 0; load < netlist.loadCount(signal); load++) {
                if (netlist.load(signal, load) instanceof Load.Pin pin) {
                    Place place = places.get(pin.gate());
                    if (place != null) {
                        lastCells.merge(
                                place.chain, pin.gate(), BinaryOperator.minBy(Comparator.comparingInt(this::position)));
                    } else if (!netlist.type(pin.gate()).isFlipFlop()
                            && before.putIfAbsent(pin.gate(), values.get(pin.gate())) == null) {
                        changed.add(pin.gate());
                    }
                }
            }
        }
        boolean fails = stops || lastCells.values().stream().anyMatch(this::takesWrongBit);
        before.forEach(values::set);
        return fails;
    }

    private int position(int cell) {
        return Objects.requireNonNull(places.get(cell)).position;
    }

    private boolean takesWrongBit(int cell) {
        int next = values.get(netlist.pinSource(cell, 0));
        int expected = contents(cell, 1);
        return isConstant(next)
                || IntStream.range(0, GateValues.MOMENTS)
                        .anyMatch(moment -> (GateValues.is(expected, moment, true)
                                        && GateValues.is(next, moment, false))
                                || (GateValues.is(expected, moment, false) && GateValues.is(next, moment, true)));
    }

    /** A cell is known while it holds a bit that the chain test will compare: were that wrong, the test would fail already. */
    private int contents(int source, int shiftsLater) {
        Place place = places.get(source);
        int value = GateValues.UNKNOWN;
        for (int moment = ANY_TIME + 1; place != null && moment < GateValues.MOMENTS; moment++) {
            List<ScanPlan.Stage> cells = chains.get(place.chain).cells();
            int bit = place.position + moment / loads - GateValues.MOMENTS / loads / 2 + shiftsLater;
            if (bit >= 0 && bit < cells.size()) {
                boolean one = ChainTest.bit(moment % loads, cells.size(), bit) == '1';
                value = GateValues.knowing(
                        value, moment, one != cells.get(place.position).inverted());
            }
        }
        return value;
    }

    private static boolean isConstant(int value) {
        return GateValues.is(value, ANY_TIME, false) || GateValues.is(value, ANY_TIME, true);
    }
}
