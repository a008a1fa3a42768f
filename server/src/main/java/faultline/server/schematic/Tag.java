package faultline.server.schematic;

/** A named end of a wire, written as {@code name = value} beside a small sign. */
record Tag(int signal, String name, Reading reading, Sign sign) {
    /** The room for the sign and the gap after it. */
    static final int SIGN_WIDTH = 16;

    enum Sign {
        /** What the vector sets. Its tag has the good value, whatever a fault makes of it. */
        INPUT,
        OUTPUT,
        CONSTANT,
        /** The gate that drives the wire is not drawn. */
        CUT
    }

    String prefix() {
        return reading.text().isEmpty() ? name : name + "=";
    }

    double width() {
        return Lettering.width(name + "=" + (sign == Sign.INPUT || sign == Sign.CONSTANT ? "1" : Reading.WIDEST))
                + SIGN_WIDTH;
    }
}
