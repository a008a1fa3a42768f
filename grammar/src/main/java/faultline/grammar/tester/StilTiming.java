package faultline.grammar.tester;

import com.google.common.base.Splitter;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Lists;
import com.google.common.collect.Table;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The waveform tables of a STIL file, which say what each character does at each signal. */
final class StilTiming {
    private static final Pattern TIME =
            Pattern.compile("\\s*([0-9]{1,12}(?:\\.[0-9]*)?(?:[eE][-+]?[0-9]{1,2})?)\\s*([munp]?s)?\\s*");
    private static final Map<String, Double> PICOSECONDS =
            Map.of("s", 1e12, "ms", 1e9, "us", 1e6, "ns", 1e3, "ps", 1.0);
    private static final Map<String, Character> DRIVES = Map.of(
            "D",
            '0',
            "ForceDown",
            '0',
            "U",
            '1',
            "ForceUp",
            '1',
            "N",
            'X',
            "ForceUnknown",
            'X',
            "Z",
            'Z',
            "ForceOff",
            'Z');
    private static final Pattern STROBE = Pattern.compile("([LHTlht])|Compare(Low|High|Off)(?:Window)?");
    private static final Pattern NO_STROBE = Pattern.compile("[Xx]|CompareUnknown");

    private final StilSignals signals;
    private final Table<String, String, List<StilStatement>> shapes = HashBasedTable.create();

    StilTiming(StilSignals signals) {
        this.signals = signals;
    }

    void declare(StilStatement timing) {
        for (StilStatement table : timing.block()) {
            for (StilStatement part : table.block()) {
                if (part.is("InheritWaveformTable")) {
                    Map.copyOf(shapes.row(part.word(1)))
                            .forEach((signal, inherited) -> add(table.word(1), signal, inherited));
                } else if (part.is("Waveforms")) {
                    part.block()
                            .forEach(entry -> signals.targets(entry)
                                    .forEach(signal -> add(table.word(1), signal, entry.block())));
                }
            }
        }
    }

    /** Empty if the table does not define the character for this signal. */
    Optional<Waveform> waveform(String table, String signal, char character) {
        return Lists.reverse(Objects.requireNonNullElse(shapes.get(table, signal), List.of())).stream()
                .filter(shape -> shape.words().size() == 1 && shape.word(0).indexOf(character) >= 0)
                .findFirst()
                .map(shape -> waveform(shape, shape.word(0).indexOf(character)));
    }

    private void add(String table, String signal, List<StilStatement> more) {
        shapes.row(table).computeIfAbsent(signal, key -> new ArrayList<>()).addAll(more);
    }

    /** A time that is an expression is not worked out: the strobe is then taken to come before the pulse. */
    private static Waveform waveform(StilStatement shape, int choice) {
        StringBuilder levels = new StringBuilder();
        List<OptionalLong> changes = new ArrayList<>();
        char expected = 'X';
        long strobe = 0;
        for (StilStatement event : shape.block()) {
            String kind = kind(event, choice);
            Character level = DRIVES.get(kind);
            Matcher compare = STROBE.matcher(kind);
            if (level != null && (levels.isEmpty() || levels.charAt(levels.length() - 1) != level)) {
                levels.append(level);
                changes.add(time(event));
            } else if (compare.matches()) {
                char letter = Character.toUpperCase(Objects.requireNonNullElse(compare.group(1), compare.group(2))
                        .charAt(0));
                expected = letter == 'L' ? '0' : letter == 'H' ? '1' : 'Z';
                strobe = time(event).orElse(0);
            } else if (level == null && !NO_STROBE.matcher(kind).matches()) {
                throw new InputException(
                        event.span(), "unsupported", "the event " + Phrases.quote(kind) + " is not read");
            }
        }
        // A pulse may leave out the level that it starts from, which is the one that it returns to.
        boolean isShort = levels.toString().matches("10|01") && changes.get(0).orElse(1) > 0;
        if (isShort || levels.toString().matches("010|101")) {
            int lead = levels.length() - 2;
            return new Waveform(
                    levels.charAt(lead + 1),
                    true,
                    expected,
                    new Timing.Edges(
                            strobe,
                            changes.get(lead).orElse(Long.MAX_VALUE),
                            changes.get(lead + 1).orElse(Long.MAX_VALUE)));
        }
        if (levels.length() > 1 && !levels.toString().matches("[XZ].")) {
            throw new InputException(shape.span(), "unsupported", "this waveform is neither one level nor one pulse");
        }
        return new Waveform(
                levels.isEmpty() ? 'Z' : levels.charAt(levels.length() - 1),
                false,
                expected,
                new Timing.Edges(strobe, 0, 0));
    }

    private static String kind(StilStatement event, int choice) {
        List<String> kinds = Splitter.on('/')
                .splitToList(event.words().stream().skip(1).map(Word::text).collect(Collectors.joining()));
        return kinds.get(Math.min(choice, kinds.size() - 1));
    }

    private static OptionalLong time(StilStatement event) {
        Matcher time = TIME.matcher(event.word(0));
        return time.matches()
                ? OptionalLong.of(Math.round(Double.parseDouble(time.group(1))
                        * PICOSECONDS.getOrDefault(Objects.requireNonNullElse(time.group(2), "s"), 0.0)))
                : OptionalLong.empty();
    }
}
