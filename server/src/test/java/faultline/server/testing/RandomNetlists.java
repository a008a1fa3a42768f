package faultline.server.testing;

import faultline.grammar.netlist.GateType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** Small seeded {@code .bench} texts, with flip-flops, repeated pins and outputs, and statements in any order. */
public final class RandomNetlists {
    private static final List<String> CLASSIC = List.of("AND", "NAND", "OR", "NOR", "XOR", "XNOR", "NOT", "BUFF");

    private RandomNetlists() {}

    /** Up to 7 vector bits and 25 gates, of the types that every tool reads. Signals are i0, q0, g0 and so on. */
    public static String classic(long seed) {
        return generate(new SplittableRandom(seed), false);
    }

    /** The same with multiplexers, tables and constants. */
    public static String any(long seed) {
        return generate(new SplittableRandom(seed), true);
    }

    private static String generate(SplittableRandom random, boolean modern) {
        int inputs = random.nextInt(1, 6);
        int flipFlops = random.nextInt(3);
        List<String> signals = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < inputs + flipFlops; i++) {
            signals.add(i < inputs ? "i" + i : "q" + (i - inputs));
        }
        signals.subList(0, inputs).forEach(input -> lines.add("INPUT(" + input + ")"));
        Set<String> used = new HashSet<>();
        for (int gate = random.nextInt(1, 26); gate > 0; gate--) {
            String type = modern && random.nextInt(5) == 0
                    ? List.of("MUX", "LUT", "LUT", "VDD").get(random.nextInt(4))
                    : CLASSIC.get(random.nextInt(CLASSIC.size()));
            GateType kind = GateType.spelled(type).orElseThrow();
            int pins = Math.max(kind.fewestPins(), Math.min(kind.mostPins(), random.nextInt(2, 4)));
            List<String> sources =
                    random.ints(pins, 0, signals.size()).mapToObj(signals::get).toList();
            String table =
                    kind == GateType.LUT ? " 0x" + Integer.toHexString(random.nextInt(1 << (1 << pins))) + " " : "";
            used.addAll(sources);
            signals.add("g" + (signals.size() - inputs - flipFlops));
            lines.add(signals.get(signals.size() - 1) + " = " + type + table + "(" + String.join(", ", sources) + ")");
        }
        for (int i = 0; i < flipFlops; i++) {
            lines.add("q" + i + " = DFF(" + signals.get(random.nextInt(signals.size())) + ")");
        }
        signals.stream()
                .filter(signal -> !used.contains(signal))
                .forEach(signal -> lines.add("OUTPUT(" + signal + ")"));
        lines.add("OUTPUT(" + signals.get(random.nextInt(signals.size())) + ")");
        Collections.shuffle(lines, new Random(random.nextLong()));
        return String.join("\n", lines) + "\n";
    }
}
