package faultline.grammar.netlist;

import faultline.grammar.annotation.BridgeKind;
import java.util.List;

/** Two signals that are shorted. Where their order does not matter, the earlier one comes first. */
public record Bridge(BridgeKind kind, int a, int b) implements Defect {
    public static Bridge of(BridgeKind kind, int a, int b) {
        return kind == BridgeKind.DOM || a < b ? new Bridge(kind, a, b) : new Bridge(kind, b, a);
    }

    /** Every way in which two signals can be shorted. */
    public static List<Bridge> between(int a, int b) {
        return List.of(
                of(BridgeKind.WAND, a, b),
                of(BridgeKind.WOR, a, b),
                of(BridgeKind.DOM, a, b),
                of(BridgeKind.DOM, b, a));
    }

    @Override
    public Site site() {
        return Site.stem(b);
    }
}
