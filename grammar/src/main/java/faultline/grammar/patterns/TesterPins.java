package faultline.grammar.patterns;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.UniqueNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The signals of a STIL file for a netlist. A chain that is only declared needs pins that the netlist does not have,
 * and an output that is repeated or also an input needs a name of its own.
 */
final class TesterPins {
    private static final Pattern GROUND = Pattern.compile("(?i)gnd|vss");

    final ScanPlan plan;
    final List<String> inputs = new ArrayList<>();
    final List<String> outputs = new ArrayList<>();

    /** By chain. */
    final List<String> scanIns = new ArrayList<>();

    final List<String> scanOuts = new ArrayList<>();

    /** Each clock with its idle value. */
    final Map<String, Boolean> clocks = new LinkedHashMap<>();

    final Map<String, Boolean> shiftValues = new LinkedHashMap<>();

    /** Pins beyond the netlist's.  */
    final List<String> addedInputs = new ArrayList<>();

    final List<String> addedOutputs = new ArrayList<>();

    /** The level of each pin that is declared as a supply, and so gets no waveform. */
    final Map<String, Boolean> supplies = new LinkedHashMap<>();

    /** The level of each added input that is not 0 during capture. */
    final Map<String, Boolean> addedLevels = new HashMap<>();

    private final UniqueNames unique = new UniqueNames();

    TesterPins(Netlist netlist, ScanPlan plan) {
        this.plan = plan;
        Ports ports = netlist.ports();
        List<Integer> outputSignals = netlist.outputSignals();
        for (int bit = 0; bit < ports.inputCount(); bit++) {
            inputs.add(fresh(netlist.originalName(ports.vectorSignal(bit))));
        }
        outputSignals.forEach(signal -> outputs.add(fresh(netlist.originalName(signal))));
        addSupplies(netlist);
        for (ScanPlan.Chain chain : plan.chains()) {
            int input = ports.vectorBit(netlist.signal(chain.scanIn()));
            int output = outputSignals.indexOf(netlist.signal(chain.scanOut()));
            scanIns.add(input >= 0 && input < inputs.size() ? inputs.get(input) : add(addedInputs, chain.scanIn()));
            scanOuts.add(output >= 0 ? outputs.get(output) : add(addedOutputs, chain.scanOut()));
        }
        if (!plan.chains().isEmpty()) {
            plan.shiftValues().forEach((bit, value) -> shiftValues.put(inputs.get(bit), value));
            plan.clocks().forEach((bit, idle) -> clocks.put(inputs.get(bit), idle));
            if (clocks.isEmpty()) {
                clocks.put(add(addedInputs, "scan_clock"), false);
            }
            if (!plan.isWired()) {
                shiftValues.put(add(addedInputs, "scan_enable"), true);
            }
            shiftValues.putAll(clocks);
        }
    }

    /** STIL gives a supply no level. So one whose name would suggest the wrong level is driven as an input. */
    private void addSupplies(Netlist netlist) {
        netlist.supplies()
                .forEach((signal, level) ->
                        supplies.put(inputs.get(netlist.ports().vectorBit(signal)), level));
        netlist.hardware().map(Hardware::supplies).orElse(Map.of()).forEach((name, level) -> {
            if (netlist.ports().vectorBit(netlist.signal(name)) < 0) {
                String pin = add(addedInputs, name);
                supplies.put(pin, level);
                addedLevels.put(pin, level);
                shiftValues.put(pin, level);
            }
        });
        supplies.entrySet().removeIf(supply -> GROUND.matcher(supply.getKey()).find() == supply.getValue());
    }

    /** Quotes cannot be escaped, and a signal's name stands inside both kinds. */
    static String spellable(String name) {
        return name.replaceAll("[\"'\\p{Cntrl}]", "_");
    }

    String fresh(String wanted) {
        return unique.claim(spellable(wanted));
    }

    private String add(List<String> pins, String wanted) {
        pins.add(fresh(wanted));
        return pins.get(pins.size() - 1);
    }
}
