package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.cells.SupplyNames;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.Netlist;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Connects an added cell to the supplies as the cells around it are. */
final class PowerPins {
    private static final Pattern CONDITIONAL = Pattern.compile("(?s)`ifdef\\s+\\w+\\s(.*?)`endif");

    private final Hardware hardware;
    private final Map<ModuleCopy, Optional<Instance>> neighbours = new HashMap<>();

    PowerPins(Netlist netlist) {
        hardware = netlist.hardware().orElseThrow();
    }

    /** The whole list of a new cell's connections, given those of its signals. */
    String with(ModuleCopy module, CellModel cell, List<String> signals) {
        Optional<Instance> near = neighbours.computeIfAbsent(module, key -> like(module.contents.values(), cell));
        Instance model =
                near.or(() -> like(hardware.written().instances(), cell)).orElse(null);
        if (model == null) {
            return String.join(", ", signals);
        }
        Matcher conditional = CONDITIONAL.matcher(model.text().span().text());
        if (near.isPresent() && conditional.find()) {
            String separator = model.text().span().source().lineSeparator();
            String lines = separator + conditional.group() + separator;
            return conditional.group(1).strip().startsWith(",")
                    ? String.join(", ", signals) + lines
                    : lines + String.join(", ", signals);
        }
        List<String> all = new ArrayList<>(signals);
        for (InstanceText.Pin pin : model.text().pins()) {
            Boolean level =
                    SupplyNames.level(pin.name()).orElse(cell.supplyPins().get(pin.name()));
            if (level != null && !model.nets().containsKey(pin.name())) {
                (near.isPresent()
                                ? Optional.of(pin.span().text())
                                : supply(level).map(port -> "." + pin.name() + "(" + module.spell(port) + ")"))
                        .ifPresent(all::add);
            }
        }
        return String.join(", ", all);
    }

    /** Only the top module can need a cell without having one. */
    private Optional<String> supply(boolean level) {
        return hardware.supplies().keySet().stream()
                .filter(port -> Objects.equals(hardware.supplies().get(port), level))
                .findFirst();
    }

    private static Optional<Instance> like(Collection<Instance> instances, CellModel cell) {
        return instances.stream()
                .filter(instance -> instance.cell() != null
                        && !instance.nets().isEmpty()
                        && instance.name().index().isEmpty()
                        && instance.cell().supplyPins().equals(cell.supplyPins()))
                .findFirst();
    }
}
