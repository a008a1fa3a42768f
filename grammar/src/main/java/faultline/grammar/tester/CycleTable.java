package faultline.grammar.tester;

import com.google.common.collect.Maps;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Csv;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Patterns as a flat CSV table with a row for each cycle, which a microcontroller or a simulator's script can play. After the
 * fixed columns comes one for each pin: 0 or 1 to drive it, P or K to pulse it up or down, L or H to strobe it, X to leave it.
 */
public final class CycleTable {
    public static final String EXTENSION = "cycles";

    private static final List<String> FIXED =
            List.of("cycle", "pattern", "kind", "strobe_ns", "lead_ns", "trail_ns", "period_ns");
    private static final Pattern HEADING =
            Pattern.compile("(?i)\\s*(?:sep=.\\s+)?\"?cycle\\W+pattern\\W+kind\\W+strobe_ns");

    private CycleTable() {}

    public static void write(TestProgram program, Timing timing, Appendable out) throws IOException {
        TesterPins pins = program.pins();
        out.append(Csv.row(Stream.concat(FIXED.stream(), pins.all().stream().map(TesterPins.Pin::name))
                .toList()));
        Map<Cycle.Kind, String> times = Maps.toMap(List.of(Cycle.Kind.values()), kind -> {
            Timing.Edges edges = timing.edges(kind);
            return LongStream.of(edges.strobe(), edges.lead(), edges.trail(), timing.period())
                    .mapToObj(Timing::nanoseconds)
                    .collect(Collectors.joining(",", "," + kind.word() + ",", ""));
        });
        long number = 0;
        StringBuilder row = new StringBuilder();
        for (TestProgram.Step step : program.steps()) {
            row.setLength(0);
            row.append(number++)
                    .append(',')
                    .append(step.test())
                    .append(times.get(step.cycle().kind()));
            pins.all().forEach(pin -> row.append(',').append(character(pins, pin, step.cycle())));
            out.append(row.append('\n'));
        }
    }

    static boolean recognises(SourceText source) {
        return FileNames.extension(source.name()).equals(EXTENSION)
                || HEADING.matcher(source.text()).lookingAt();
    }

    /** What the table would hold for a program. */
    static Playback play(Netlist netlist, TestProgram program) {
        TesterPins pins = program.pins();
        CycleInterpreter cycles = new CycleInterpreter(netlist, pins, pattern -> {});
        Span nowhere = netlist.source().span(0, 0);
        for (TestProgram.Step step : program.steps()) {
            for (int pin = 0; pin < pins.all().size(); pin++) {
                cycles.set(
                        pin,
                        Waveform.usual(character(pins, pins.all().get(pin), step.cycle()))
                                .orElseThrow());
            }
            play(cycles, step.test(), step.cycle().kind(), nowhere);
        }
        return cycles.finish();
    }

    static Playback read(SourceText source, Netlist netlist, Supplier<ScanPlan> plan, Consumer<TestPattern> sink) {
        Iterator<List<Word>> rows = IntStream.range(0, source.lineCount())
                .filter(line -> !source.line(line).startsWith("sep="))
                .mapToObj(
                        line -> Rows.cells(source.span(source.lineStart(line), source.lineEnd(line)), Rows.SEPARATORS))
                .filter(cells -> !cells.isEmpty())
                .iterator();
        if (!HEADING.matcher(source.text()).lookingAt()) {
            throw SyntaxError.at(
                    source.span(0, source.lineEnd(0)), "a cycle table begins with " + String.join(",", FIXED));
        }
        List<Word> heading = rows.next();
        List<String> names = heading.stream()
                .skip(FIXED.size())
                .map(cell -> Csv.plain(cell.text()))
                .toList();
        TesterPins pins = new TesterPins(netlist, plan.get());
        CycleInterpreter cycles = new CycleInterpreter(netlist, pins, sink);
        cycles.requirePins(names::contains, heading.get(0).span());
        int[] columns =
                pins.all().stream().mapToInt(pin -> names.indexOf(pin.name())).toArray();
        for (long number = 0; rows.hasNext(); number++) {
            List<Word> row = rows.next();
            if (row.size() != heading.size() || !row.get(0).text().equals(String.valueOf(number))) {
                throw SyntaxError.at(
                        row.get(0).span(),
                        "expected cycle " + number + ", with a cell under each of the " + heading.size() + " titles");
            }
            for (int pin = 0; pin < columns.length; pin++) {
                if (columns[pin] >= 0) {
                    cycles.set(pin, waveform(row.get(FIXED.size() + columns[pin])));
                }
            }
            play(cycles, row.get(1).text(), kind(row.get(2)), row.get(0).span());
        }
        return cycles.finish();
    }

    private static void play(CycleInterpreter cycles, String test, Cycle.Kind kind, Span span) {
        if (kind != Cycle.Kind.SHIFT) {
            cycles.label(test.matches("[0-9]+") ? "pattern " + test : test);
        }
        if (kind == Cycle.Kind.SETUP) {
            cycles.beginLoad();
        }
        if (kind == Cycle.Kind.SETUP || kind == Cycle.Kind.SHIFT) {
            cycles.scanCycle(span);
        } else {
            cycles.testCycle(kind == Cycle.Kind.LAUNCH, true, span);
        }
    }

    /** A player has to drive something, so an input that may be either is 0. */
    private static char character(TesterPins pins, TesterPins.Pin pin, Cycle cycle) {
        char character = pin.in(cycle);
        return character == 'N'
                ? '0'
                : character == 'P' && pins.idleLevels().getOrDefault(pin.input(), false) ? 'K' : character;
    }

    private static Waveform waveform(Word cell) {
        return Optional.of(cell.text())
                .filter(text -> text.length() == 1)
                .flatMap(text -> Waveform.usual(text.charAt(0)))
                .orElseThrow(() -> new InputException(
                        cell.span(), "not-a-bit", Phrases.quote(cell.text()) + " is none of 0, 1, P, K, L, H and X"));
    }

    private static Cycle.Kind kind(Word cell) {
        return Stream.of(Cycle.Kind.values())
                .filter(kind -> kind.word().equalsIgnoreCase(cell.text()))
                .findFirst()
                .orElseThrow(() -> SyntaxError.at(cell.span(), Phrases.quote(cell.text()) + " is no kind of cycle"));
    }
}
