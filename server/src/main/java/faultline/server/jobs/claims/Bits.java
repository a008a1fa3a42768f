package faultline.server.jobs.claims;

import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Ternary;
import java.util.stream.IntStream;

/** Spells vectors and responses for messages and new lines. */
public final class Bits {
    private static final int WIDEST_READABLE = 64;

    private Bits() {}

    /** Bit by bit, unless the vector is wide and naming its specified bits is shorter. */
    public static String vector(Design design, Cube vector) {
        return shorter(vector, design.ports().namedVector(vector.toString()));
    }

    public static String response(Design design, Cube response) {
        return shorter(response, design.ports().namedResponse(response.toString()));
    }

    /** What parts that a full vector does not tell apart both answer. */
    static String shared(Design design, Cube vector, Fault fault) {
        Cube response = visible(design, vector, fault);
        return response.width() <= WIDEST_READABLE ? response.toString() : "the same response";
    }

    /** The first output at which a full vector tells two parts apart, as "y is 0 with the first and 1 with the second". */
    static String difference(Design design, Cube vector, Fault first, Fault second) {
        Cube a = visible(design, vector, first);
        Cube b = visible(design, vector, second);
        int bit = IntStream.range(0, a.width())
                .filter(i -> a.get(i) != b.get(i))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("simulation refutes the vector " + vector));
        return design.ports().responseName(bit) + " is " + a.get(bit) + " with the first and " + b.get(bit)
                + " with the second";
    }

    private static Cube visible(Design design, Cube vector, Fault fault) {
        Cube all = Ternary.response(design.circuit(), vector, fault);
        return Cube.of(all.width(), bit -> design.circuit().isMasked(bit) ? Cube.X : all.get(bit));
    }

    private static String shorter(Cube bits, String named) {
        return bits.width() == 0 || (bits.width() > WIDEST_READABLE && named.length() < bits.width())
                ? named
                : bits.toString();
    }
}
