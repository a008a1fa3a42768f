package faultline.grammar.netlist;

import faultline.grammar.cells.CellModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a cell, a module or a gate primitive in the flattened design.
 *
 * @param parent the copy of a module that holds it; null in the top module
 * @param nets the net on each connected pin of a cell's logic, by the name that its signal has
 */
public record Instance(
        @Nullable Instance parent,
        Hardware.Name name,
        InstanceText text,
        @Nullable CellModel cell,
        Map<String, String> nets) {

    /** Whether it is a cell, or a black box that reads or drives something. */
    public boolean hasPins() {
        return cell != null || !nets.isEmpty();
    }

    /** The names that lead here from the top module. */
    public List<Hardware.Name> path() {
        List<Hardware.Name> path = parent == null ? new ArrayList<>() : parent.path();
        path.add(name);
        return path;
    }

    /** As in {@code core/alu/u7}. A net of a module's copy is known as this, a slash, and its own name. */
    public String fullName() {
        return (parent == null ? "" : parent.fullName() + "/") + name;
    }
}
