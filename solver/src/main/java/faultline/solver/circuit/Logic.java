package faultline.solver.circuit;

/** What a node computes. A buffer is an AND with one pin, and the constant 1 an AND with none. */
public enum Logic {
    INPUT,
    AND,
    NAND,
    OR,
    NOR,
    XOR,
    XNOR;

    public boolean isParity() {
        return this == XOR || this == XNOR;
    }

    public boolean isInverting() {
        return this == NAND || this == NOR || this == XNOR;
    }

    /** The value on one pin that decides an AND, NAND, OR or NOR by itself. */
    public int controllingValue() {
        return this == OR || this == NOR ? 1 : 0;
    }
}
