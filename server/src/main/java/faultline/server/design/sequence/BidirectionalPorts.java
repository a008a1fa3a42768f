package faultline.server.design.sequence;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.server.design.scan.NetlistCone;
import faultline.solver.sequential.GoodMachine;
import faultline.solver.sequential.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A waveform shows the value of a bidirectional port, but not who drives it. The testbench is taken to, wherever the good design
 * does not give that value and lets it be given.
 */
final class BidirectionalPorts {
    private final List<Port> ports = new ArrayList<>();
    private final GoodMachine good;

    /**
     * By their places in a step.
     *
     * @param followsAnother whether logic leads to it from another such port
     */
    private record Port(int value, int drive, int output, boolean followsAnother) {}

    BidirectionalPorts(ClockedPins pins, GoodMachine good) {
        this.good = good;
        Netlist netlist = pins.netlist;
        List<SpecialLogic.Bidirectional> all = netlist.special().bidirectionals();
        BitSet followers = new BitSet();
        for (SpecialLogic.Bidirectional port : all) {
            BitSet reached = NetlistCone.fanOut(
                    netlist, NetlistCone.of(IntStream.of(netlist.signal(port.value()))), NetlistCone.Pins.ALL);
            reached.clear(netlist.signal(port.port()));
            followers.or(reached);
        }
        List<Integer> outputs = netlist.outputSignals();
        int firstInput = pins.edges.size() + 1;
        for (SpecialLogic.Bidirectional port : all) {
            ports.add(new Port(
                    firstInput + netlist.ports().vectorBit(netlist.signal(port.value())),
                    firstInput + netlist.ports().vectorBit(netlist.signal(port.drive())),
                    outputs.indexOf(netlist.signal(port.port())),
                    followers.get(netlist.signal(port.port()))));
        }
    }

    /** The step with its drivers decided. Steps must come in order. */
    Step driven(Step step) {
        char[] inputs = step.inputs().toCharArray();
        ports.forEach(port -> inputs[port.drive] = '0');
        String alone = good.outputsUnder(new String(inputs));
        for (Port port : ports) {
            inputs[port.drive] =
                    ClockedPins.bit(inputs[port.value] != 'X' && inputs[port.value] != alone.charAt(port.output));
        }
        // Where the design fights back, the value is a mismatch.
        String together = good.outputsUnder(new String(inputs));
        for (Port port : ports) {
            if (inputs[port.drive] == '1') {
                boolean prevails = together.charAt(port.output) == inputs[port.value];
                inputs[port.drive] = '0';
                inputs[port.drive] = ClockedPins.bit(prevails && !(port.followsAnother && isGiven(port, inputs)));
            }
        }
        ports.forEach(port -> inputs[port.value] = inputs[port.drive] == '1' ? inputs[port.value] : 'X');
        Step driven = new Step(new String(inputs), step.recorded(), step.cycle(), step.time());
        good.take(driven);
        return driven;
    }

    private boolean isGiven(Port port, char[] inputs) {
        return good.outputsUnder(new String(inputs)).charAt(port.output) == inputs[port.value];
    }
}
