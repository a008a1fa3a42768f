package faultline.server.schematic;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import java.util.SplittableRandom;

/** Draws made-up circuits, so that the layout code is loaded and compiled before anybody waits for a picture. */
public final class LayoutWarmUp {
    private static final int[] GATE_COUNTS = {20, 120, 120};
    private static final int INPUTS = 8;
    private static final int LONGEST_WIRE = 16;

    private LayoutWarmUp() {}

    public static void run() {
        SplittableRandom random = new SplittableRandom(1);
        for (int gates : GATE_COUNTS) {
            StringBuilder text = new StringBuilder();
            for (int signal = 0; signal < INPUTS + gates; signal++) {
                int nearest = Math.max(0, signal - LONGEST_WIRE);
                text.append(
                        signal < INPUTS
                                ? "INPUT(" + signal + ")\n"
                                : signal + " = NAND(" + random.nextInt(nearest, signal) + ", "
                                        + random.nextInt(nearest, signal) + ")\n");
            }
            Netlist netlist = BenchReader.read(new SourceText("warm-up", text.toString()));
            new Schematic(netlist, View.circuit(gates), Overlay.NONE, () -> false).drawing();
        }
    }
}
