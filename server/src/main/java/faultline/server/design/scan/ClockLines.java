package faultline.server.design.scan;

import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/** Tells the signals that only carry a clock, and so have no faults, from the logic that gates one, which has. */
final class ClockLines {
    private ClockLines() {}

    static BitSet of(Netlist netlist, Clocks clocks) {
        BitSet latches = NetlistCone.latches(netlist);
        BitSet lines = NetlistCone.of(IntStream.range(0, netlist.signalCount()).filter(netlist::isClockOnly));
        BitSet gated = NetlistCone.of(netlist.flipFlops().stream()
                .filter(flipFlop ->
                        clocks.of(flipFlop).filter(Clocks.Route::isGated).isPresent())
                .mapToInt(flipFlop ->
                        netlist.signal(Objects.requireNonNull(flipFlop.clock()).signal())));
        if (gated.isEmpty() && latches.isEmpty()) {
            return lines;
        }
        BitSet pulsed = NetlistCone.fanOut(
                netlist,
                NetlistCone.of(clocks.clockPins().keySet().stream().mapToInt(pin -> pin)),
                (gate, pin) -> !latches.get(gate));
        BitSet gating = NetlistCone.fanIn(netlist, gated, NetlistCone.Pins.ALL);
        gating.andNot(pulsed);
        lines.andNot(gating);
        for (int position = netlist.signalCount() - 1; position >= 0; position--) {
            int signal = netlist.inOrder(position);
            if (pulsed.get(signal) && netlist.loadCount(signal) > 0) {
                lines.set(
                        signal,
                        IntStream.range(0, netlist.loadCount(signal))
                                .allMatch(load -> netlist.load(signal, load) instanceof Load.Pin pin
                                        && (latches.get(pin.gate()) ? pin.pin() == 0 : lines.get(pin.gate()))));
            }
        }
        return lines;
    }
}
