package faultline.server.design.lowering;

import faultline.grammar.annotation.BitsSyntax;
import faultline.solver.circuit.Cube;

/** The way between the text of a vector or a response and the circuit's bits. */
public interface BitCoding {
    Cube parse(String text);

    String text(Cube cube);

    /** How many bits the circuit has. */
    int cubeWidth();

    /** The place in the text that a bit of the circuit belongs to. */
    int place(int cubeBit);

    /** Bit for bit. */
    record Plain(int cubeWidth) implements BitCoding {
        @Override
        public Cube parse(String text) {
            if (text.length() != cubeWidth
                    || text.indexOf(BitsSyntax.PULSE) >= 0
                    || text.indexOf(BitsSyntax.IDLE) >= 0) {
                throw VectorBits.notTaken();
            }
            return Cube.parse(text);
        }

        @Override
        public String text(Cube cube) {
            return cube.toString();
        }

        @Override
        public int place(int cubeBit) {
            return cubeBit;
        }
    }
}
