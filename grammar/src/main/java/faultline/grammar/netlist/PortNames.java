package faultline.grammar.netlist;

import java.util.List;

/** The ports of a vector and of a response, in order, as annotations spell them. */
public record PortNames(List<String> vector, List<String> response) {
    /** The annotation that records them, without its mark. */
    public String line() {
        return ("ports " + String.join(", ", vector)).strip() + (" -> " + String.join(", ", response)).stripTrailing();
    }

    public PortChange changeTo(PortNames now) {
        return new PortChange(new PortMatch(vector, now.vector), new PortMatch(response, now.response));
    }
}
