package faultline.grammar.netlist;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import faultline.grammar.cells.CellModel;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The library cell that a gate is, or is a part of. A {@code .bench} file keeps it in a comment at the end of the gate's line.
 *
 * @param pins the cell's name for each of the gate's pins; empty for one that lies inside the cell
 * @param output empty in the same way
 */
public record CellLabel(String instance, String type, List<String> pins, String output) {
    private static final Pattern COMMENT = Pattern.compile("\\s*# (\\S+): (\\S+) \\(([^()]*)\\)(?: -> (\\S+))?\\s*");

    public static Optional<CellLabel> of(Netlist netlist, int signal) {
        Definition gate = netlist.definition(signal);
        if (netlist.hardware().isEmpty()) {
            return inComment(gate.span(), netlist.pinCount(signal));
        }
        String name = netlist.name(signal);
        Instance owner = netlist.hardware().get().written().owners().get(name);
        CellModel model = owner == null ? null : owner.cell();
        if (owner == null || model == null) {
            return Optional.empty();
        }
        String output = model.outputs().keySet().stream()
                .filter(pin -> name.equals(owner.nets().get(pin)))
                .findFirst()
                .orElse("");
        List<String> pins =
                gate.cell() != null ? gate.cell().pinNames() : Collections.nCopies(netlist.pinCount(signal), "");
        return Optional.of(new CellLabel(owner.fullName(), owner.text().type().text(), pins, output));
    }

    private static Optional<CellLabel> inComment(Span gate, int pinCount) {
        SourceText source = gate.source();
        Matcher parts = COMMENT.matcher(source.text())
                .region(gate.end(), Math.max(gate.end(), source.lineEnd(source.lineOf(gate.end()))));
        if (!parts.matches()) {
            return Optional.empty();
        }
        List<String> pins = Splitter.on(',').trimResults().splitToList(parts.group(3));
        // After an edit of the gate's pins the names may no longer fit.
        return Optional.of(new CellLabel(
                parts.group(1),
                parts.group(2),
                pins.size() == pinCount ? pins : Collections.nCopies(pinCount, ""),
                Strings.nullToEmpty(parts.group(4))));
    }

    public String comment() {
        return "# " + instance + ": " + type + " (" + String.join(", ", pins) + ")"
                + (output.isEmpty() ? "" : " -> " + output);
    }
}
