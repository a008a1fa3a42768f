package faultline.grammar.testbench;

import faultline.grammar.export.Export;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.verilog.Identifiers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Connects the design's ports to the testbench's {@code inputs} and {@code outputs}, which are numbered as a vector's bits. */
final class Hookup {
    private final Hardware hardware;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> pads = new HashMap<>();
    private final BitSet usedInputs = new BitSet();
    private final BitSet usedOutputs = new BitSet();

    private Hookup(Netlist netlist) {
        hardware = netlist.hardware().orElseThrow();
        List<Integer> outputs = netlist.outputSignals();
        for (SpecialLogic.Bidirectional pin : netlist.special().bidirectionals()) {
            int value = netlist.ports().vectorBit(netlist.signal(pin.value()));
            int drive = netlist.ports().vectorBit(netlist.signal(pin.drive()));
            int output = outputs.indexOf(netlist.signal(pin.port()));
            String pad = "pad" + output;
            pads.put(pin.port(), pad);
            usedInputs.set(value);
            usedInputs.set(drive);
            usedOutputs.set(output);
            text.append("  wire " + pad + " = inputs[" + drive + "] ? inputs[" + value + "] : 1'bz;\n");
            text.append("  assign outputs[" + output + "] = " + pad + ";\n");
        }
    }

    static String text(Netlist netlist) {
        Hookup hookup = new Hookup(netlist);
        List<String> connections = new ArrayList<>();
        for (Hardware.Port port : hookup.hardware.ports()) {
            connections.add("." + Identifiers.spell(port.name()) + "(" + hookup.net(port) + ")");
        }
        return hookup.text + "  " + Identifiers.spell(hookup.hardware.top()) + " dut (\n    "
                + String.join(",\n    ", connections) + "\n  );\n";
    }

    /** A supply is wired to its level whatever the vectors say. */
    private String net(Hardware.Port port) {
        if (port.direction() == Hardware.Direction.INPUT && port.isAdded()) {
            return "clock";
        }
        List<String> bits = new ArrayList<>();
        for (String name : port.bits()) {
            String signal = switch (port.direction()) {
                case INPUT -> next("inputs", usedInputs);
                case OUTPUT -> next("outputs", usedOutputs);
                case INOUT -> pads.getOrDefault(name, "unused");
            };
            Boolean level = hardware.supplies().get(name);
            bits.add(level == null ? signal : level ? "power" : "ground");
        }
        if (bits.stream().allMatch("unused"::equals)) {
            return "";
        }
        return bits.size() == 1 ? bits.get(0) : "{" + Export.wrapped(bits, ", ", "\n      ") + "}";
    }

    private static String next(String bus, BitSet used) {
        int bit = used.nextClearBit(0);
        used.set(bit);
        return bus + "[" + bit + "]";
    }
}
