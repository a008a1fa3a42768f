package faultline.grammar.waveform;

import com.google.common.primitives.Longs;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.TextStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows some bits through a value change dump (IEEE 1364, clause 18), one time after another. */
public final class VcdReader {
    private static final String SCALARS = "01xXzZuUwWlLhH-";

    private final TextStream text;
    private final VcdHeader header;
    private final String scope;
    private final Map<String, List<Target>> targets = new HashMap<>();
    private final char[] values;
    private long time;
    private long comingTime;
    private boolean isOver;
    private boolean isInSection;

    /**
     * What to follow.
     *
     * @param design the name of the top module
     * @param bits of its ports, such as {@code data[3]}
     * @param optional those that the file may lack
     * @param needsClock whether a clock that is no port follows the bits
     * @param scope the end of the path of the design's instance, if the file is not to decide
     */
    public record Wanted(
            String design,
            List<String> bits,
            Set<String> optional,
            boolean needsClock,
            @Nullable String scope) {}

    private record Target(int bit, int offset) {}

    public VcdReader(TextStream text, Wanted wanted) {
        this.text = text;
        header = new VcdHeader(text, wanted);
        List<String> path = header.scope();
        scope = VcdHeader.spell(path);
        List<VcdHeader.@Nullable Bit> bits = header.bits(path);
        values = "X".repeat(bits.size()).toCharArray();
        for (int bit = 0; bit < values.length; bit++) {
            VcdHeader.Bit found = bits.get(bit);
            if (found != null) {
                targets.computeIfAbsent(found.code(), code -> new ArrayList<>()).add(new Target(bit, found.offset()));
            }
        }
    }

    /** Whether a text is a waveform, by its name or its first word. */
    public static boolean holds(TextStream.Source source) {
        try (TextStream text = new TextStream(source)) {
            return FileNames.extension(source.name()).equals("vcd")
                    || text.word().matches("\\$(date|version|timescale|comment|scope)");
        }
    }

    public String scope() {
        return scope;
    }

    /** Such as {@code ps}; empty if the file does not say. */
    public String unit() {
        return header.unit();
    }

    /** In that unit. */
    public long time() {
        return header.scaled(time);
    }

    /** Each bit as 0, 1 or X, after all changes of the present time. */
    public String values() {
        return new String(values);
    }

    /** Moves on to the next time, and says whether there is one. */
    public boolean advance() {
        if (isOver) {
            return false;
        }
        time = comingTime;
        while (!isOver && comingTime == time) {
            String word = word();
            if (word.isEmpty()) {
                if (isInSection) {
                    throw cutOff();
                }
                isOver = true;
            } else {
                read(word);
            }
        }
        return true;
    }

    private void read(String word) {
        switch (word.charAt(0)) {
            case '#' -> {
                Long next = Longs.tryParse(word.substring(1));
                if (next == null || next < time) {
                    throw text.error(
                            next == null
                                    ? "expected a time, but found " + Phrases.quote(word)
                                    : "the time goes back from " + time + " to " + next);
                }
                comingTime = next;
            }
            case '$' -> command(word);
            case 'b', 'B' -> change(required(), word.substring(1));
            case 'r', 'R', 's', 'S' -> required();
            default -> {
                if (SCALARS.indexOf(word.charAt(0)) < 0) {
                    throw text.error("expected a time or a value change, but found " + Phrases.quote(word));
                }
                change(word.length() > 1 ? word.substring(1) : required(), word.substring(0, 1));
            }
        }
    }

    private void command(String keyword) {
        isInSection = keyword.matches("\\$dump(vars|all|on)");
        if (keyword.equals("$dumpoff")) {
            for (String word = word(); !word.isEmpty(); word = word()) {
                if (word.equals("$dumpon")) {
                    throw text.error("the dump was switched off from time " + time
                            + " to here, so the inputs in between are lost");
                }
            }
            isOver = true;
        } else if (!isInSection) {
            String word = keyword;
            while (!word.equals("$end")) {
                word = required();
            }
        }
    }

    private void change(String code, String digits) {
        for (Target target : targets.getOrDefault(code, List.of())) {
            int at = digits.length() - 1 - target.offset;
            char digit = digits.isEmpty() ? '?' : digits.charAt(Math.max(0, at));
            if (SCALARS.indexOf(digit) < 0) {
                throw text.error("expected bits, but found " + Phrases.quote(digits));
            }
            char value = "0lL".indexOf(digit) >= 0 ? '0' : "1hH".indexOf(digit) >= 0 ? '1' : 'X';
            // A short value is filled on the left with 0, or with x if it begins so.
            values[target.bit] = at < 0 && value == '1' ? '0' : value;
        }
    }

    private String word() {
        String word = text.word();
        if (!word.isEmpty() && text.endsAbruptly() && !word.equals("$end")) {
            throw cutOff();
        }
        return word;
    }

    private String required() {
        String word = word();
        if (word.isEmpty()) {
            throw cutOff();
        }
        return word;
    }

    private InputException cutOff() {
        return text.error(
                "the waveform is cut off in the middle of a record; let the simulation finish, or remove the last record");
    }
}
