package faultline.grammar.hierarchy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The instances of cells that have no usable model. Those that layout adds need none: a tap, filler or decap touches
 * only supplies, and an antenna diode one more net, which it does not drive.
 */
final class UnmodelledCells {
    private final List<Use> uses = new ArrayList<>();

    record Use(Scope scope, ModuleItem.Instance instance) {}

    void add(Scope scope, ModuleItem.Instance instance, Supplies supplies) {
        uses.add(new Use(scope, instance));
        for (ModuleItem.Connection pin : instance.connections()) {
            pin.nets().forEach(net -> supplies.idlePin(pin.port(), null, scope.base() + net, pin.span()));
        }
    }

    /** The instances that do need a model, in the order of the text. */
    List<Use> withLogic(FlatNets nets, Supplies supplies) {
        List<Use> needed = new ArrayList<>();
        BitSet perhapsDriven = new BitSet();
        for (Use use : uses) {
            if (signalBits(use, supplies).size() > use.instance.count()
                    || signalPins(use, supplies).size() > 1) {
                needed.add(use);
                signalBits(use, supplies).forEach(net -> perhapsDriven.set(nets.root(net)));
            }
        }
        for (Use use : uses) {
            if (signalBits(use, supplies).stream()
                    .anyMatch(net -> nets.isRead(net) && !nets.isDriven(net) && !perhapsDriven.get(nets.root(net)))) {
                needed.add(use);
            }
        }
        needed.sort(Comparator.comparingInt(use -> use.instance.span().start()));
        return needed;
    }

    private static List<ModuleItem.Connection> signalPins(Use use, Supplies supplies) {
        List<ModuleItem.Connection> pins = new ArrayList<>();
        for (ModuleItem.Connection pin : use.instance.connections()) {
            for (int net : pin.nets()) {
                if (!supplies.isSupplyPin(pin.port(), use.scope.base() + net)) {
                    pins.add(pin);
                    break;
                }
            }
        }
        return pins;
    }

    private static List<Integer> signalBits(Use use, Supplies supplies) {
        List<Integer> bits = new ArrayList<>();
        signalPins(use, supplies).forEach(pin -> pin.nets().forEach(net -> bits.add(use.scope.base() + net)));
        return bits;
    }
}
