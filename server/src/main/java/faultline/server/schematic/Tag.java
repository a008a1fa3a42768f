package faultline.server.schematic;

/** A named end of a wire, written as {@code name = value} beside a small sign. */
record Tag(int signal, String name, Reading reading, Sign sign) {
    /** The room for the sign and the gap after it. */
    static final int SIGN_WIDTH = 16;

    enum Sign {
        PORT,
        CONSTANT,
        /** The gate that drives the wire is not drawn. */
        CUT
    }

    String prefix() {
        return reading.text().isEmpty() ? name : name + "=";
    }

    double width() {
        return Lettering.width(prefix() + reading.text()) + SIGN_WIDTH;
    }
}
