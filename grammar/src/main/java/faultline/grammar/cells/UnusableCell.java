package faultline.grammar.cells;

/** A cell that is known but cannot be modelled. The message reads on from the cell's name, and gives the remedy. */
public final class UnusableCell extends RuntimeException {
    static final String LATCH = "is a latch, and only flip-flops can be scanned; synthesise the design without latches";
    static final String TRI_STATE = "is a tri-state driver; replace the bus with multiplexers (Yosys: tribuf -logic)";

    UnusableCell(String reason) {
        super(reason, null, false, false);
    }
}
