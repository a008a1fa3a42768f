package faultline.solver.circuit;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The plain circuit of which another is a rewrite, with cycles unrolled or unknown values on two rails. The rewrite's own gates
 * do not tell its faults, so this lists them. Faults are packed as {@code 2 * line + value}.
 */
public final class Origin {
    private final Circuit circuit;
    private final int[] listed;
    private final int[] representative;
    private final int[] counterpart;

    public Origin(Circuit circuit, int[] listed, int[] representative, int[] counterpart) {
        this.circuit = circuit;
        this.listed = listed;
        this.representative = representative;
        this.counterpart = counterpart;
    }

    public Circuit circuit() {
        return circuit;
    }

    /** The rewrite's fault list, uncollapsed. */
    public IntStream listed() {
        return Arrays.stream(listed);
    }

    public int representative(int stuckAt) {
        return representative[stuckAt];
    }

    /** The same fault in the plain circuit, or -1 if it has no meaning there. */
    public int counterpart(int stuckAt) {
        return counterpart[stuckAt];
    }
}
