package faultline.grammar.netlist;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What drives a signal. */
public enum GateType {
    INPUT(0, 0),
    AND(1, Integer.MAX_VALUE),
    NAND(1, Integer.MAX_VALUE),
    OR(1, Integer.MAX_VALUE),
    NOR(1, Integer.MAX_VALUE),
    XOR(1, Integer.MAX_VALUE),
    XNOR(1, Integer.MAX_VALUE),
    NOT(1, 1),
    BUF(1, 1),
    /** {@code MUX(s, a, b)}: see {@link Netlist#isMuxLowFirst}. */
    MUX(3, 3),
    LUT(0, 16),
    VDD(0, 0),
    GND(0, 0),
    DFF(1, 1),
    /** Captures its first pin. The others are not part of the circuit. */
    DFFRSE(1, 5),
    /** A line that cannot be read. It still defines its name, and its pins are a guess. */
    BROKEN(0, Integer.MAX_VALUE);

    private static final Map<String, GateType> BY_SPELLING = spellingTable();

    private final int fewestPins;
    private final int mostPins;

    GateType(int fewestPins, int mostPins) {
        this.fewestPins = fewestPins;
        this.mostPins = mostPins;
    }

    /** The type that a {@code .bench} file means by a word, in any letter case. */
    public static Optional<GateType> spelled(String word) {
        return Optional.ofNullable(BY_SPELLING.get(word.toUpperCase(Locale.ROOT)));
    }

    /** Whether a signal's name means a constant when nothing defines it. */
    public static boolean isConstantName(String name) {
        return name.equals("vdd") || name.equals("gnd");
    }

    /** Every word that names a type, in upper case. */
    public static Set<String> spellings() {
        return BY_SPELLING.keySet();
    }

    public int fewestPins() {
        return fewestPins;
    }

    public int mostPins() {
        return mostPins;
    }

    public boolean takes(int pins) {
        return pins >= fewestPins && pins <= mostPins;
    }

    /** How many of a gate's first pins are part of the circuit. */
    int dataPins(int pins) {
        return this == DFFRSE ? Math.min(1, pins) : pins;
    }

    public boolean isFlipFlop() {
        return this == DFF || this == DFFRSE;
    }

    public boolean isConstant() {
        return this == VDD || this == GND;
    }

    /** Whether a vector sets the signal directly, as it does a flip-flop's under full scan. */
    public boolean isSetByVector() {
        return this == INPUT || isFlipFlop();
    }

    private static Map<String, GateType> spellingTable() {
        Map<String, GateType> table = new LinkedHashMap<>();
        for (GateType type : values()) {
            if (type != INPUT && type != BROKEN) {
                table.put(type.name(), type);
            }
        }
        table.put("INV", NOT);
        table.put("BUFF", BUF);
        table.put("VSS", GND);
        return Collections.unmodifiableMap(table);
    }
}
