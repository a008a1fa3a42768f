package faultline.server.design.signoff;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.SpecialLogic;
import faultline.server.design.scan.NetlistCone;
import faultline.server.design.scan.ScanRules;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Words for why a fault has no test. That it has none is proven elsewhere. This only names the first obstacle that the
 * structure shows: what fixes the pin's value, or what stands on every way from it to a tester.
 */
public final class Obstacles {
    private static final String UNUSED = "unused";
    private static final String TIED = "tied";
    private static final String MASKED = "masked output";

    private final Netlist netlist;
    private final GateValues values;
    private final BitSet masked;

    /** What makes each signal constant, or may make it unknown. */
    private final @Nullable String[] causes;

    /** What stands between each signal and the tester; null if some way is open. */
    private final @Nullable String[] blocks;

    /** With the design's holds, masks and unknown values, or else with only its constants. */
    public Obstacles(Netlist netlist, boolean isRestricted) {
        this.netlist = netlist;
        causes = new String[netlist.signalCount()];
        blocks = new String[causes.length];
        masked = isRestricted ? netlist.maskedBits() : new BitSet();
        Map<Integer, Boolean> held = new HashMap<>();
        if (isRestricted) {
            noteSources(held);
        }
        values = new GateValues(
                netlist, source -> held.containsKey(source) ? GateValues.of(held.get(source)) : GateValues.UNKNOWN);
        for (int position = 0; position < causes.length; position++) {
            int signal = netlist.inOrder(position);
            if (causes[signal] == null && !netlist.type(signal).isSetByVector()) {
                causes[signal] = causeAtPins(signal, GateValues.NO_PIN, isConstant(signal));
            }
        }
        Map<Integer, Integer> standIns = new HashMap<>();
        netlist.special()
                .cuts()
                .forEach(cut -> standIns.put(netlist.signal(cut.signal()), netlist.signal(cut.standIn())));
        BitSet hidden = NetlistCone.of(netlist.special().hiddenLoads().stream().mapToInt(netlist::signal));
        for (int position = causes.length - 1; position >= 0; position--) {
            int signal = netlist.inOrder(position);
            Cell box = hidden.get(signal) ? netlist.definition(signal).cell() : null;
            blocks[signal] = box != null ? "unknown: black box " + box.instance() : blockOfStem(signal);
            if (UNUSED.equals(blocks[signal]) && standIns.containsKey(signal)) {
                blocks[signal] = Objects.requireNonNullElse(causes[standIns.get(signal)], UNUSED);
            }
        }
    }

    private void noteSources(Map<Integer, Boolean> held) {
        for (Annotation.Constrain line : netlist.soundAnnotations(Annotation.Constrain.class)) {
            int signal = netlist.signal(line.signal().text());
            held.put(signal, line.value());
            causes[signal] = "held: " + netlist.originalName(signal) + " = " + (line.value() ? 1 : 0);
        }
        for (Annotation.Unknown line : netlist.soundAnnotations(Annotation.Unknown.class)) {
            line.signals().forEach(name -> causes[netlist.signal(name.text())] = "unknown: " + name.text());
        }
        for (SpecialLogic.Unknown source : netlist.special().unknowns()) {
            String kind = source.cause().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            // A design has latches by the hundred, and one remedy for all.
            causes[netlist.signal(source.signal())] =
                    "unknown: " + kind + (source.cause() == SpecialLogic.Cause.LATCH ? "" : " " + source.owner());
        }
        ScanRules.unscanned(netlist).stream().forEach(flipFlop -> causes[flipFlop] = "unknown: flip-flop in no chain");
    }

    /** Of a pin that has a site. */
    public Optional<String> to(NetlistPin pin, boolean stuck, boolean isSlow) {
        int signal = pin.signal();
        String block = pin.load() == null ? blocks[signal] : blockOf(pin.load());
        if (UNUSED.equals(block)) {
            return Optional.of(UNUSED);
        } else if (isSlow ? isConstant(signal) : values.get(signal) == GateValues.of(stuck)) {
            return Optional.ofNullable(causes[signal]);
        }
        return Optional.ofNullable(block != null || isConstant(signal) ? block : causes[signal]);
    }

    private boolean isConstant(int signal) {
        return values.get(signal) != GateValues.UNKNOWN;
    }

    /** What makes one of the gate's other pins constant, or unknown. A hold says more than a tie. */
    private @Nullable String causeAtPins(int gate, int except, boolean constant) {
        for (int pin = 0; pin < netlist.pinCount(gate); pin++) {
            int source = netlist.pinSource(gate, pin);
            String cause = causes[source];
            if (pin != except
                    && cause != null
                    && !cause.equals(TIED)
                    && isConstant(source) == constant
                    && !isShutOut(gate, pin)) {
                return cause;
            }
        }
        return constant ? TIED : null;
    }

    /** Whether the constants on the other pins leave the gate the same function for either value of this one. */
    private boolean isShutOut(int gate, int pin) {
        int pins = netlist.pinCount(gate);
        GateType type = netlist.type(gate);
        if (type != GateType.LUT && type != GateType.MUX) {
            int low = values.with(gate, pin, GateValues.ZERO);
            return !isConstant(netlist.pinSource(gate, pin))
                    && low != GateValues.UNKNOWN
                    && low == values.with(gate, pin, GateValues.ONE);
        }
        List<Integer> operands = GateFunction.operands(netlist, gate);
        int position = type == GateType.MUX && netlist.isMuxLowFirst() && pin > 0 ? 3 - pin : pin;
        TruthTable table = GateFunction.of(type, netlist.definition(gate).table(), pins);
        for (int other = 0; other < pins; other++) {
            if (other != position && isConstant(operands.get(other))) {
                table = table.with(other, values.get(operands.get(other)) == GateValues.ONE);
            }
        }
        return !table.dependsOn(position);
    }

    private @Nullable String blockOfStem(int signal) {
        String first = UNUSED;
        for (int load = 0; load < netlist.loadCount(signal); load++) {
            String block = blockOf(netlist.load(signal, load));
            if (block == null) {
                return null;
            }
            first = first.equals(UNUSED) ? block : first;
        }
        return first;
    }

    private @Nullable String blockOf(Load load) {
        if (!(load instanceof Load.Pin pin)) {
            return masked.get(((Load.Port) load).output()) ? MASKED : null;
        }
        int gate = pin.gate();
        Ports ports = netlist.ports();
        if (netlist.type(gate).isFlipFlop()) {
            boolean isMasked = masked.get(ports.outputCount() + ports.vectorBit(gate) - ports.inputCount());
            return isMasked ? MASKED : isConstant(gate) ? null : causes[gate];
        } else if (UNUSED.equals(blocks[gate])) {
            return UNUSED;
        } else if (isShutOut(gate, pin.pin())) {
            return causeAtPins(gate, pin.pin(), true);
        }
        return blocks[gate] != null ? blocks[gate] : causeAtPins(gate, pin.pin(), false);
    }
}
