package faultline.grammar.cells;

/** A cell that is known but cannot be modelled. The message reads on from the cell's name. */
public final class UnusableCell extends RuntimeException {

    UnusableCell(String reason) {
        super(reason, null, false, false);
    }
}
