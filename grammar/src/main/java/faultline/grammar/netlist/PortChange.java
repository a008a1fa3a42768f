package faultline.grammar.netlist;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.stream.Stream;

/** What became of the ports that some tests were written for. */
public record PortChange(PortMatch vector, PortMatch response) {
    public static final String CODE = "wrong-ports";

    private static final int CHANGES_SHOWN = 4;

    public boolean isNone() {
        return vector.isSame() && response.isSame();
    }

    /** Such as "input cin was added, the outputs were reordered". */
    public String describe() {
        return Phrases.firstOf(
                Stream.concat(vector.describe("input"), response.describe("output"))
                        .toList(),
                CHANGES_SHOWN);
    }

    /** Throws unless the ports are still those of the tests, which a line at this place records. */
    public void requireNone(Span place) {
        if (!isNone()) {
            throw new InputException(place, CODE, "the tests were written for other ports: " + describe());
        }
    }
}
