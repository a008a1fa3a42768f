package faultline.server.schematic;

/** The sign on a wire where a fault is, or is suspected. */
record Mark(String text, boolean injected) {
    Mark and(Mark other) {
        return new Mark(text + " " + other.text, injected || other.injected);
    }
}
