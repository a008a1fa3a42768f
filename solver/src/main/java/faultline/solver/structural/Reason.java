package faultline.solver.structural;

/** Why a variable has its value: a kind in the low bits, and above them what the kind is about. */
final class Reason {
    /** A decision, or a fact of the search. */
    static final int NONE = 0;
    /** The one variable on a pin that controls this gate. */
    static final int CONTROLLED_BY = 1;
    /** All pins of this gate, whose variable is named. */
    static final int ALL_PINS = 2;
    /** One other variable. */
    static final int VARIABLE = 3;
    /** The output and the other pins of the gate whose variable is named. */
    static final int GATE = 4;
    /** A node on the path has different good and faulty values. */
    static final int DIFFERENCE = 5;
    /** A node on the path has a successor on it. */
    static final int SUCCESSOR = 6;
    /** A learned clause. */
    static final int CLAUSE = 7;

    private Reason() {}

    static int of(int kind, int subject) {
        return subject << 3 | kind;
    }

    static int kind(int reason) {
        return reason & 7;
    }

    static int subject(int reason) {
        return reason >>> 3;
    }

    /** Whether a gate got its value from its own pins, so that the value needs no more justifying. */
    static boolean isForward(int reason) {
        return kind(reason) == CONTROLLED_BY || kind(reason) == ALL_PINS;
    }
}
