package faultline.grammar.hierarchy;

import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The instances of cells that have no usable model. Those that layout adds need none: a tap, filler or decap touches
 * only supplies, and an antenna diode one more net, which it does not drive.
 */
final class UnmodelledCells {
    private final List<Use> uses = new ArrayList<>();

    private record Use(Scope scope, Element.Instance instance) {}

    void add(Scope scope, Element.Instance instance, Supplies supplies) {
        uses.add(new Use(scope, instance));
        for (Element.Connection pin : instance.connections()) {
            pin.nets().forEach(net -> supplies.idlePin(pin.port(), null, scope.base() + net, pin.span()));
        }
    }

    /** The first instance of each type that does need a model, as its type's name in the text. */
    List<Word> withLogic(FlatNets nets, Supplies supplies) {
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
        Set<String> types = new HashSet<>();
        return needed.stream()
                .map(use -> use.instance.type())
                .sorted(Comparator.comparingInt(Word::start))
                .filter(type -> types.add(type.text()))
                .toList();
    }

    private static List<Element.Connection> signalPins(Use use, Supplies supplies) {
        List<Element.Connection> pins = new ArrayList<>();
        for (Element.Connection pin : use.instance.connections()) {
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
