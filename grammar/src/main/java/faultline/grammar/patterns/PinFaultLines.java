package faultline.grammar.patterns;

import com.google.common.base.CharMatcher;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import faultline.grammar.netlist.PinList;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a fault list that name pins: TetraMAX's {@code sa0 DS core/u7/A}, and the rows of a pin report. */
final class PinFaultLines {
    private static final Pattern TETRAMAX = Pattern.compile(
            "(?i)(?:sa(?=[01]))?(?<value>(?<=a)[01]|str|stf)\\s+(?:[A-Z]{2}|--)\\s+(?<pin>(?:\\\\\\S+\\s+(?=/)|\\S)++).*");
    private static final Set<String> CLASSES = Set.of("DS", "DI", "UD", "AU", "ND");

    private final Netlist netlist;
    private final Consumer<Span> skipped;
    private final Map<String, NetlistPin> pins = new HashMap<>();
    private boolean isReport;

    /** A pin that no vector can test, such as a clock's, is {@code skipped}. */
    PinFaultLines(Netlist netlist, Consumer<Span> skipped) {
        this.netlist = netlist;
        this.skipped = skipped;
    }

    /** Whether the line has one of those forms, or is a report's header. Its fault then goes to {@code faults}. */
    boolean read(Span line, List<Word> cells, List<List<Defect>> faults) {
        Matcher parts = TETRAMAX.matcher(line.text().strip());
        if (parts.matches()) {
            add(line, parts.group("pin"), parts.group("value"), faults);
        } else if (cells.size() > 1
                && cells.get(0).text().equals("pin")
                && cells.get(1).text().equals("stuck")) {
            isReport = cells.size() > 2 && cells.get(2).text().equals("class");
        } else if (cells.size() > 2
                && cells.get(1).text().matches("[01](\\.0+)?|str|stf")
                && (isReport || CLASSES.contains(cells.get(2).text()))) {
            add(line, Csv.plain(cells.get(0).text()), cells.get(1).text().replaceFirst("\\..*", ""), faults);
        } else if (isReport
                && cells.size() > 1
                && cells.stream().anyMatch(cell -> !cell.text().isEmpty())) {
            throw SyntaxError.at(line, "a row of a pin report begins with a pin, then 0, 1, str or stf, then a class");
        } else {
            return false;
        }
        return true;
    }

    private void add(Span line, String name, String value, List<List<Defect>> faults) {
        if (pins.isEmpty()) {
            PinList.forEach(netlist, pin -> pins.putIfAbsent(unescaped(pin.name(netlist)), pin));
        }
        NetlistPin pin = pins.get(unescaped(name));
        if (pin == null) {
            throw new InputException(
                    line,
                    "undefined-signal",
                    "the design has no pin " + Phrases.quote(name) + Spelling.hint(unescaped(name), pins.keySet()));
        } else if (pin.site() == null || netlist.hasNoFaults(pin.signal())) {
            skipped.accept(line);
        } else {
            faults.add(List.of(new StuckSite(pin.site(), value.matches("(?i)1|stf"), value.length() > 1)));
        }
    }

    private static String unescaped(String name) {
        return CharMatcher.anyOf("\\ \t").removeFrom(name.startsWith("/") ? name.substring(1) : name);
    }
}
