package faultline.server.insertion;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.edits.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Frees one bit of an output for a multiplexer: whatever drove it or read it gets another net. */
final class SharedOutput {
    private static final Set<String> DECLARING = Set.of("module", "output", "wire", "tri", "reg", "logic");

    private SharedOutput() {}

    /** {@code newNets} has the net that takes the place of each freed bit. */
    static List<Edit> renames(ModuleCopy top, List<Span> tokens, Hardware.Port port, Map<String, String> newNets) {
        List<Edit> edits = new ArrayList<>();
        String keyword = "";
        boolean inValue = false;
        for (int at = 0; at < tokens.size(); at++) {
            String word = tokens.get(at).text();
            boolean isPort = word.equals(port.name()) || word.equals("\\" + port.name());
            if (DECLARING.contains(word) || word.equals(";") || word.equals("input") || word.equals("inout")) {
                keyword = word.equals(";") ? "" : word;
                inValue = false;
            } else if (word.equals("=")) {
                inValue = true;
            } else if (isPort && !keyword.isEmpty() && !inValue) {
                if (keyword.equals("reg") || tokens.get(at + 1).text().equals("=")) {
                    throw refusal(tokens.get(at), port);
                }
            } else if (isPort && !tokens.get(at - 1).text().equals(".")) {
                use(top, tokens, at, port, newNets).ifPresent(edits::add);
            }
        }
        return edits;
    }

    private static Optional<Edit> use(
            ModuleCopy top, List<Span> tokens, int at, Hardware.Port port, Map<String, String> newNets) {
        List<String> bits = port.bits();
        int last = at;
        if (tokens.get(at + 1).text().equals("[")) {
            last = tokens.get(at + 3).text().equals(":") ? at + 5 : at + 3;
            int left = bits.indexOf(port.name() + "[" + tokens.get(at + 2).text() + "]");
            int right = bits.indexOf(port.name() + "[" + tokens.get(last - 1).text() + "]");
            if (left < 0 || right < left || !tokens.get(last).text().equals("]")) {
                throw refusal(tokens.get(at), port);
            }
            bits = bits.subList(left, right + 1);
        }
        String nets = bits.stream()
                .map(bit -> newNets.getOrDefault(bit, top.spell(bit)))
                .collect(Collectors.joining(", "));
        Span use = tokens.get(at)
                .source()
                .span(tokens.get(at).start(), tokens.get(last).end());
        return bits.stream().anyMatch(newNets::containsKey)
                ? Optional.of(new Edit(use, bits.size() == 1 ? nets : "{" + nets + "}"))
                : Optional.empty();
    }

    private static InputException refusal(Span place, Hardware.Port port) {
        return new InputException(
                place,
                "scan",
                "--scan-out: " + Phrases.quote(port.name())
                        + " can be shared only as a wire that is assigned apart from its declaration, and selected by plain numbers; name another port");
    }
}
