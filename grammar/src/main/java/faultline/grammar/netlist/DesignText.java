package faultline.grammar.netlist;

import faultline.grammar.cells.Library;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The design as the user wrote it, and the way there from the flat netlist.
 *
 * @param modules all that the file defines, in its order
 * @param instances the copies of modules, then those of primitives, cells and black boxes
 * @param owners the cell or primitive that defines each signal. For an assignment or a register it is the copy of the
 *     module around it, and so there is none in the top module
 */
public record DesignText(
        List<ModuleText> modules, List<Instance> instances, Map<String, Instance> owners, Library library) {
    /** Where a load is connected, if it is a pin of a primitive, or one of a cell that is connected by name. */
    public Optional<InstanceText.Pin> pinOf(Netlist netlist, Load.Pin load) {
        Definition gate = netlist.definition(load.gate());
        Instance owner = owners.get(gate.name().text());
        Cell cell = gate.cell();
        if (owner == null || !owner.text().span().equals(gate.span())) {
            return Optional.empty();
        }
        List<InstanceText.Pin> pins = owner.text().pins();
        if (cell == null) {
            return Optional.of(pins.get(pins.size() - gate.pins().size() + load.pin()));
        }
        String name = cell.pinNames().get(load.pin());
        return pins.stream()
                .filter(pin -> !name.isEmpty() && pin.name().equals(name))
                .findFirst();
    }
}
