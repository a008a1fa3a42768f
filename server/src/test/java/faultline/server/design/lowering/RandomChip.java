package faultline.server.design.lowering;

import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A small random netlist of library cells, with unknown values, latches, gated clocks and both edges, and no race of its own. */
final class RandomChip {
    static final String LIBRARY = """
            library (l) {
              cell (INV) { pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; } }
              cell (AND2) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A B"; } }
              cell (NOR2) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "!(A + B)"; } }
              cell (XOR2) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A ^ B"; } }
              cell (MUX2) { pin (A, B, S) { direction : input; } pin (Y) { direction : output; function : "A !S + B S"; } }
              cell (BOX) { pin (A) { direction : input; } pin (Y) { direction : output; } }
              cell (LAT) { latch (IQ, IQN) { enable : "G"; data_in : "D"; }
                pin (G, D) { direction : input; } pin (Y) { direction : output; function : "IQ"; } }
              cell (LATN) { latch (IQ, IQN) { enable : "!G"; data_in : "D"; }
                pin (G, D) { direction : input; } pin (Y) { direction : output; function : "IQ"; } }
              cell (ICG) { clock_gating_integrated_cell : latch_posedge_precontrol;
                pin (CK) { direction : input; clock_gate_clock_pin : true; }
                pin (E) { direction : input; clock_gate_enable_pin : true; }
                pin (TE) { direction : input; clock_gate_test_pin : true; }
                pin (Y) { direction : output; clock_gate_out_pin : true; } }
              cell (DFF) { ff (IQ, IQN) { clocked_on : "CK"; next_state : "D"; }
                pin (CK, D) { direction : input; } pin (Y) { direction : output; function : "IQ"; } }
              cell (SDFF) { ff (IQ, IQN) { clocked_on : "CK"; next_state : "D !SE + SI SE"; }
                pin (CK, D, SI, SE) { direction : input; } pin (Y) { direction : output; function : "IQ"; } }
              cell (SDFFN) { ff (IQ, IQN) { clocked_on : "!CK"; next_state : "D !SE + SI SE"; }
                pin (CK, D, SI, SE) { direction : input; } pin (Y) { direction : output; function : "IQ"; } }
              cell (SDFFR) { ff (IQ, IQN) { clocked_on : "CK"; next_state : "D !SE + SI SE"; clear : "!RN"; }
                pin (CK, D, SI, SE, RN) { direction : input; } pin (Y) { direction : output; function : "IQ"; } }
            }""";

    /** In the order of a vector. The first two are clocks, and only the last two are data. */
    static final List<String> INPUTS = List.of("clk1", "clk2", "rn", "se", "si0", "si1", "si2", "a", "b");

    /** A cell is named u and the net that it drives. */
    record Instance(String type, String net, Map<String, String> pins) {
        boolean isFlipFlop() {
            return type.contains("DFF");
        }
    }

    final List<Instance> cells = new ArrayList<>();
    final List<String> outputs = new ArrayList<>(List.of("q0", "q1", "q2"));
    private final List<String> data = new ArrayList<>(List.of("a", "b", "q0", "q1", "q2"));
    private final SplittableRandom random;

    RandomChip(long seed) {
        random = new SplittableRandom(seed);
        boolean hasUnscanned = random.nextInt(4) == 0;
        data.addAll(hasUnscanned ? List.of("loose") : List.of());
        for (int i = 0; i < 6; i++) {
            String type = pick(List.of(
                    "INV", "AND2", "AND2", "NOR2", "NOR2", "XOR2", "XOR2", "MUX2", "MUX2", "BOX", "LAT", "LATN"));
            String net = "n" + i;
            switch (type) {
                case "INV", "BOX" -> add(type, net, "A", pick(data));
                case "MUX2" -> add(type, net, "A", pick(data), "B", pick(data), "S", pick(data));
                case "LAT", "LATN" ->
                    add(type, net, "G", pick(List.of("clk1", "clk1", "a")), "D", pick(data.subList(1, data.size())));
                default -> add(type, net, "A", pick(data), "B", pick(data));
            }
            data.add(net);
        }
        outputs.add("n5");
        add("ICG", "gated", "CK", "clk1", "E", pick(List.of("a", "q0", "q1", "q2")), "TE", "se");
        add("AND2", "anded", "A", "clk1", "B", "b");
        for (int i = 0; i < 3; i++) {
            String type =
                    i == 0 ? "SDFF" : i == 1 ? pick(List.of("SDFF", "SDFFR")) : pick(List.of("SDFF", "SDFFN", "SDFFN"));
            String clock = i == 0
                    ? "clk1"
                    : pick(
                            type.equals("SDFFN")
                                    ? List.of("clk1", "clk1", "gated")
                                    : List.of("clk1", "clk2", "gated", "anded"));
            add(type, "q" + i, "CK", clock, "D", pick(data.subList(4, data.size())), "SI", "si" + i, "SE", "se");
            if (type.equals("SDFFR")) {
                cells.get(cells.size() - 1).pins.put("RN", "rn");
            }
        }
        if (hasUnscanned) {
            add("DFF", "loose", "CK", "clk1", "D", pick(data));
        }
        cells.removeIf(cell -> cell.net.endsWith("ed") && !reads(cell.net));
    }

    boolean reads(String net) {
        return cells.stream().anyMatch(cell -> cell.pins.containsValue(net));
    }

    List<Instance> flipFlops() {
        return cells.stream().filter(Instance::isFlipFlop).toList();
    }

    Netlist netlist() {
        return Design.read(
                new NetlistReader(List.of(new SourceText("l.lib", LIBRARY)), null, List.of()),
                new SourceText("chip.v", toString()));
    }

    @Override
    public String toString() {
        return "module chip(input " + String.join(", ", INPUTS) + ", output " + String.join(", ", outputs) + ");\n"
                + cells.stream()
                        .map(cell -> cell.type + " u" + cell.net + " ("
                                + cell.pins.entrySet().stream()
                                        .map(pin -> "." + pin.getKey() + "(" + pin.getValue() + "), ")
                                        .collect(Collectors.joining())
                                + ".Y(" + cell.net + "));\n")
                        .collect(Collectors.joining())
                + "endmodule\n";
    }

    private void add(String type, String net, String... pins) {
        Map<String, String> connected = new LinkedHashMap<>();
        for (int i = 0; i < pins.length; i += 2) {
            connected.put(pins[i], pins[i + 1]);
        }
        cells.add(new Instance(type, net, connected));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
