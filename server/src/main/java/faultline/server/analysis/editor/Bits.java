package faultline.server.analysis.editor;

import faultline.solver.circuit.Cube;
import faultline.grammar.netlist.Ports;
import java.util.function.UnaryOperator;
/** Spells vectors and responses: by position, or by name where a wide one specifies few bits. */
public final class Bits {
    private static final int WIDEST_ALWAYS_POSITIONAL = 32;

    private Bits() {}

    public static boolean isWide(int width) {
        return width > WIDEST_ALWAYS_POSITIONAL;
    }

    public static String vector(Ports ports, Cube cube) {
        return shorter(cube, ports::namedVector);
    }

    public static String response(Ports ports, Cube cube) {
        return shorter(cube, ports::namedResponse);
    }

    /** A reader can find an input by its name, but not by counting X bits, so the named form may be somewhat longer. */
    private static String shorter(Cube cube, UnaryOperator<String> named) {
        String positional = cube.toString();
        return isWide(cube.width()) && 3 * cube.specifiedCount() <= cube.width() ? named.apply(positional) : positional;
    }
}
