package faultline.grammar.annotation;

import java.util.Locale;

/** What the loads of two shorted signals see: their AND, their OR, or the first. */
public enum BridgeKind {
    WAND,
    WOR,
    DOM;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
