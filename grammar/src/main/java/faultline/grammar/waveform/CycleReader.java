package faultline.grammar.waveform;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.TextStream;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code [N:] INPUTS [OUTPUTS]}, a clock cycle a line. */
public final class CycleReader {
    private static final Pattern LABEL_OR_COMMENT =
            Pattern.compile("^\"?[0-9]+\\s*:|[*#].*|^(?i)end\\s*$", Pattern.DOTALL);
    private static final Splitter FIELDS = Splitter.on(
                    CharMatcher.anyOf(",;\"'|>").or(CharMatcher.forPredicate(Characters::isBlank)))
            .omitEmptyStrings();

    private final TextStream text;
    private final int inputs;
    private final int fewestInputs;
    private final int outputs;

    /** The inputs are 0, 1, X, P or I. Outputs that the line leaves out are X. */
    public record Line(String inputs, String outputs) {}

    /** A line gives all of the {@code inputs}, or else only the {@code fewestInputs} that are no clock or supply. */
    public CycleReader(TextStream text, int inputs, int fewestInputs, int outputs) {
        this.text = text;
        this.inputs = inputs;
        this.fewestInputs = fewestInputs;
        this.outputs = outputs;
    }

    /** Null at the end. */
    public @Nullable Line next() {
        for (String line = text.line(); !line.isEmpty(); line = text.line()) {
            List<String> fields = FIELDS.splitToList(
                    LABEL_OR_COMMENT.matcher(line).replaceAll("").replace("->", " "));
            if (!fields.isEmpty()) {
                return cycle(
                        fields.stream().allMatch(field -> field.length() == 1)
                                ? regrouped(String.join("", fields))
                                : fields);
            }
        }
        return null;
    }

    /** A spreadsheet has a column for each bit. */
    private List<String> regrouped(String bits) {
        int rest = bits.length() - outputs;
        return bits.length() != inputs && bits.length() != fewestInputs && (rest == inputs || rest == fewestInputs)
                ? List.of(bits.substring(0, rest), bits.substring(rest))
                : List.of(bits);
    }

    private Line cycle(List<String> fields) {
        if (fields.size() > 2) {
            throw text.error(
                    "expected [N:] INPUTS [OUTPUTS], with the bits in the order of the ports; start a title or header with #");
        }
        Line line = new Line(
                bits(fields.get(0), "01XPI"), fields.size() == 1 ? "X".repeat(outputs) : bits(fields.get(1), "01X"));
        if (line.inputs.length() != inputs && line.inputs.length() != fewestInputs) {
            throw text.error("the cycle has " + Phrases.count(line.inputs.length(), "bit") + ", but the netlist has "
                    + Phrases.count(inputs, "input")
                    + (fewestInputs == inputs ? "" : ", or " + fewestInputs + " without its clocks and supplies"));
        } else if (line.outputs.length() != outputs) {
            throw text.error("the response has " + Phrases.count(line.outputs.length(), "bit")
                    + ", but the netlist has " + Phrases.count(outputs, "output"));
        }
        return line;
    }

    private String bits(String field, String allowed) {
        String bits =
                Ascii.toUpperCase(field).replace('-', 'X').replace('Z', 'X').replace("_", "");
        if (!CharMatcher.anyOf(allowed).matchesAllOf(bits)) {
            throw text.error("expected bits (0, 1 or X), but found " + Phrases.quote(field));
        }
        return bits;
    }
}
