package faultline.grammar.patterns;

import faultline.grammar.annotation.Terms;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads a {@code .flt} or {@code .fau} file, a list of pins, or a table with a column {@code fault}. What does not fit the netlist is an
 * {@link InputException}.
 */
public final class FaultListReader {
    /** A site and its value in the other spellings that are in use: {@code G8,0}, {@code G8 sa0}, {@code G8 S-A-0}. */
    private static final Pattern SITE_AND_VALUE =
            Pattern.compile("(?i)(.*?\\S)(?:\\s*/\\s*|\\s+)(?:(?:s-?a|stuck[- ]at|s@)[- ]?)?([01])(?:\\.0+)?");

    private static final Pattern HOLDS_VALUE =
            Pattern.compile("(?i)(?:/\\s*|s-?a-?|[,;\t]\\s*\"?)(?:[01]|st[rf])(?![\\w/-])|^\"?(?:wand|wor|dom)\\s*\\(");
    /** A line of an ITC'99 list: a gate's output or input pin, its value, and a status. */
    private static final Pattern GATE_PIN =
            Pattern.compile("(?i)(=\\s*)?(\\S+)/(O|Q|D|I([1-9][0-9]{0,5}))\\s+S-A-([01])(?:\\s.*)?");

    private static final int LONGEST_RESPELLED = 1000;

    private final Netlist netlist;
    private final List<List<Defect>> faults = new ArrayList<>();

    /** The column that a header row gives the faults, or -1. */
    private int column = -1;

    /** Under a header only its own separator counts, as a multiple fault holds commas. */
    private String separators = Rows.SEPARATORS;

    private FaultListReader(Netlist netlist) {
        this.netlist = netlist;
    }

    /** The faults in file order, each as the single faults that are present at once. */
    public static List<List<Defect>> read(SourceText source, Netlist netlist) {
        return read(source, netlist, line -> {});
    }

    /** The same, with the lines that are {@code skipped} as no vector can test their pins. */
    public static List<List<Defect>> read(SourceText source, Netlist netlist, Consumer<Span> skipped) {
        PinFaultLines pinLines = new PinFaultLines(netlist, skipped);
        Rows.refuseErrorCells(source);
        FaultListReader reader = new FaultListReader(netlist);
        Optional<InputException> title = Optional.empty();
        for (int number = 0; number < source.lineCount(); number++) {
            int end = source.lineEnd(number);
            Span line = source.span(Characters.skipBlanks(source.text(), source.lineStart(number), end), end);
            List<Word> cells = Rows.cells(line, reader.separators);
            if (cells.isEmpty()
                    || line.text().startsWith("#")
                    || line.text().startsWith("*")
                    || line.text().startsWith("//")
                    || pinLines.read(line, cells, reader.faults)) {
                continue;
            }
            try {
                reader.readLine(line, cells);
            } catch (InputException e) {
                if (!reader.isTitle(line, cells)) {
                    throw e;
                }
                title = title.or(() -> Optional.of(e));
            }
        }
        if (reader.faults.isEmpty() && reader.column < 0 && title.isPresent()) {
            throw title.get();
        }
        return reader.faults;
    }

    private void readLine(Span line, List<Word> cells) {
        try {
            faults.addAll(resolve(line));
        } catch (InputException asWritten) {
            if (readGatePin(line)) {
                return;
            }
            String text = column >= 0 && column < cells.size()
                    ? Csv.plain(cells.get(column).text())
                    : cells.stream()
                            .map(Word::text)
                            .collect(Collectors.joining(" "))
                            .strip();
            try {
                faults.addAll(resolve(respelled(text)));
            } catch (InputException respelled) {
                Problem cause = respelled.problems().get(0);
                throw column >= 0 || cause.code().equals("undefined-signal")
                        ? new InputException(line, cause.code(), cause.message())
                        : asWritten;
            }
        }
    }

    /** A line that begins with {@code =} is equivalent to the one above it, and so is no further fault. */
    private boolean readGatePin(Span line) {
        Matcher parts = GATE_PIN.matcher(line.text().strip());
        if (!parts.matches() || netlist.signal(parts.group(2) + "/" + parts.group(3)) != Netlist.NO_SIGNAL) {
            return false;
        }
        int gate = netlist.faultNames().signal(Word.at(line, parts.group(2)));
        Site site = Site.stem(gate);
        if (!parts.group(3).matches("(?i)[OQ]")) {
            int pin = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4)) - 1;
            if (pin >= netlist.pinCount(gate)) {
                throw new InputException(
                        line, "no-such-branch", Phrases.quote(parts.group(2)) + " has no pin " + parts.group(3));
            }
            site = netlist.siteFeeding(new Load.Pin(gate, pin));
        }
        if (parts.group(1) == null) {
            faults.add(List.of(new StuckSite(site, parts.group(5).equals("1"))));
        }
        return true;
    }

    private Span respelled(String text) {
        Matcher parts = SITE_AND_VALUE.matcher(text);
        String fault = text;
        if (text.length() <= LONGEST_RESPELLED && parts.matches()) {
            String site = parts.group(1);
            // Atalanta puts a buffer a_PO behind the output a.
            boolean isOutput =
                    site.endsWith("_PO") && !site.contains("->") && netlist.signal(site) == Netlist.NO_SIGNAL;
            fault = (isOutput ? site.replaceFirst("_PO$", "->OUTPUT") : site) + " /" + parts.group(2);
        }
        return new SourceText("", fault).span(0, fault.length());
    }

    private List<List<Defect>> resolve(Span text) {
        return Terms.faultListLine(text).stream()
                .map(netlist.faultNames()::resolve)
                .toList();
    }

    /** Above the first fault, a header row or a line of several words with no signal and no value. */
    private boolean isTitle(Span line, List<Word> cells) {
        String first = cells.get(0).text();
        List<String> titles =
                cells.stream().map(cell -> cell.text().toLowerCase(Locale.ROOT)).toList();
        if (!faults.isEmpty() || column >= 0) {
            return false;
        } else if (titles.contains("fault") || titles.contains("faults")) {
            boolean hasValueColumn = titles.stream().anyMatch(title -> title.matches("value|stuck.*|sa"));
            column = hasValueColumn ? -1 : Math.max(titles.indexOf("fault"), titles.indexOf("faults"));
            separators = Stream.of(Rows.SEPARATORS.split(""))
                    .filter(mark -> column >= 0 && line.text().strip().contains(mark))
                    .findFirst()
                    .orElse(separators);
            return true;
        } else if (first.startsWith("sep=")) {
            return true;
        }
        List<Word> words = Rows.words(line);
        return (words.size() > 1 || cells.size() > 1)
                && !HOLDS_VALUE.matcher(line.text()).find()
                && !line.text().contains("->")
                && netlist.signal(first) == Netlist.NO_SIGNAL
                && netlist.signal(words.get(0).text()) == Netlist.NO_SIGNAL;
    }
}
