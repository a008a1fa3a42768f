package faultline.server.design.lowering;

import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One cycle of a full-scan netlist of classic gates, with a slow line, a bridge or no defect. It shares nothing with the lowering. */
final class TwoCycleSimulator {
    private final Netlist netlist;
    private final Defect defect;
    private final TwoCycleSimulator previous;
    private final Map<Integer, Boolean> driven = new HashMap<>();

    private TwoCycleSimulator(Netlist netlist, Defect defect, String vector, TwoCycleSimulator previous) {
        this.netlist = netlist;
        this.defect = defect;
        this.previous = previous;
        IntStream.range(0, vector.length())
                .forEach(bit -> driven.put(netlist.ports().vectorSignal(bit), vector.charAt(bit) == '1'));
    }

    /** The defect is null for a good part. */
    static String response(Netlist netlist, String test, Defect defect) {
        String[] cycles = test.split("~", -1);
        TwoCycleSimulator first = new TwoCycleSimulator(netlist, defect, cycles[0], null);
        if (cycles.length == 1) {
            return first.response();
        }
        String state = first.response().substring(netlist.ports().outputCount());
        return new TwoCycleSimulator(netlist, defect, cycles[1] + state, first).response();
    }

    private String response() {
        Ports ports = netlist.ports();
        return IntStream.range(0, ports.responseWidth())
                .mapToObj(bit -> at(ports.responseLoad(bit)) ? "1" : "0")
                .collect(Collectors.joining());
    }

    private boolean at(Load load) {
        Site site = netlist.siteFeeding(load);
        return site.isStem() ? stem(site.signal()) : slowed(site, stem(site.signal()));
    }

    private boolean stem(int signal) {
        if (defect instanceof Bridge bridge && (signal == bridge.a() || signal == bridge.b())) {
            return switch (bridge.kind()) {
                case WAND -> driven(bridge.a()) && driven(bridge.b());
                case WOR -> driven(bridge.a()) || driven(bridge.b());
                case DOM -> driven(bridge.a());
            };
        }
        return slowed(Site.stem(signal), driven(signal));
    }

    private boolean slowed(Site site, boolean arriving) {
        if (previous != null && defect instanceof StuckSite line && line.site().equals(site)) {
            return previous.driven(site.signal()) == line.value() ? line.value() : arriving;
        }
        return arriving;
    }

    private boolean driven(int signal) {
        if (!driven.containsKey(signal)) {
            int pins = netlist.pinCount(signal);
            long ones = IntStream.range(0, pins)
                    .filter(pin -> at(new Load.Pin(signal, pin)))
                    .count();
            driven.put(
                    signal,
                    switch (netlist.type(signal)) {
                        case AND, BUF -> ones == pins;
                        case NAND, NOT -> ones < pins;
                        case OR -> ones > 0;
                        case NOR -> ones == 0;
                        case XOR -> ones % 2 == 1;
                        case XNOR -> ones % 2 == 0;
                        default -> throw new IllegalArgumentException("not a classic gate");
                    });
        }
        return driven.get(signal);
    }
}
