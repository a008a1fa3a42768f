package faultline.grammar.netlist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connected pin of a cell or a gate, or a bit of a port.
 *
 * @param instance the cell or primitive that has the pin; for an assignment or a register, the copy of the module around it
 * @param gate the signal that the pin is named after, where no instance has a name
 * @param label the pin's own name, or the port's
 * @param signal what is on the pin; none for an output that nothing reads
 * @param site null for a clock pin, and for a pin that is no part of the logic
 * @param load null unless the pin reads the signal
 * @param clocked the flip-flops whose clock pin this is
 */
public record NetlistPin(
        @Nullable Instance instance,
        int gate,
        String label,
        int signal,
        @Nullable Site site,
        @Nullable Load load,
        List<Integer> clocked) {

    /** {@code INSTANCE/PIN}, or a port's name. */
    public String name(Netlist netlist) {
        if (gate != Netlist.NO_SIGNAL) {
            return netlist.originalName(gate) + "/" + label;
        }
        return instance == null ? label : instance.fullName() + "/" + label;
    }

    /** The copy of a module that holds the pin; null in the top module. */
    public @Nullable Instance module() {
        return instance == null || gate != Netlist.NO_SIGNAL ? instance : instance.parent();
    }
}
