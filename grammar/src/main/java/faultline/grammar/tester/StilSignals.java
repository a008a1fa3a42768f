package faultline.grammar.tester;

import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The signals and groups that a STIL file declares, and the data that it assigns to them. */
final class StilSignals {
    private static final Pattern RANGE = Pattern.compile("(.*)\\[([0-9]{1,6})\\.\\.([0-9]{1,6})]");
    private static final Pattern MEMBER = Pattern.compile("\\s*(?:\"([^\"]*)\")?([^\\s\"+]*)\\s*(?:\\+|\\z)");
    private static final Pattern DATA = Pattern.compile("\\s*(?:\\\\r([0-9]{1,8})\\s+)?([0-9A-Za-z#%]+)\\s*");
    private static final Pattern COMMENT = Pattern.compile("//[^\\r\\n]*");

    private final Set<String> signals = new HashSet<>();
    private final Map<String, List<String>> groups = new HashMap<>();
    private long members;

    void declareSignals(StilStatement block) {
        block.block().forEach(signal -> signals.addAll(expanded(signal.word(0), signal.span())));
    }

    void declareGroups(StilStatement block) {
        for (StilStatement group : block.block()) {
            Span expression = group.data();
            if (expression != null) {
                List<String> found = members(expression);
                count(found.size(), expression);
                groups.put(group.word(0), found);
            }
        }
    }

    boolean has(String signal) {
        return signals.contains(signal);
    }

    /** The signals on the left of an assignment. */
    List<String> targets(StilStatement assignment) {
        Span span = assignment.span();
        return span.text().startsWith("'")
                ? members(span.source().span(span.start() + 1, span.end() - 1))
                : resolve(assignment.word(0), span);
    }

    /** The waveform characters of an assignment, with repeats written out. There may be no more than {@code most}. */
    static String characters(StilStatement assignment, int most) {
        Span data = assignment.data();
        if (data == null) {
            throw SyntaxError.at(assignment.span(), "expected SIGNALS = DATA;");
        }
        String text = COMMENT.matcher(data.text()).replaceAll("");
        StringBuilder characters = new StringBuilder();
        Matcher run = DATA.matcher(text);
        for (int at = 0; at < text.length(); at = run.end()) {
            if (!run.region(at, text.length()).lookingAt()) {
                throw new InputException(
                        data, "unsupported", "only waveform characters and \\r repeats are read as data");
            }
            int times = run.group(1) == null ? 1 : Integer.parseInt(run.group(1));
            if (characters.length() + (long) times * run.group(2).length() > most) {
                throw new InputException(data, "wrong-width", "the data is longer than " + Phrases.count(most, "bit"));
            }
            characters.append(run.group(2).repeat(times));
        }
        return characters.toString();
    }

    private List<String> members(Span expression) {
        String text = expression.text();
        List<String> found = new ArrayList<>();
        Matcher member = MEMBER.matcher(text);
        for (int at = 0; at < text.length(); at = member.end()) {
            if (!member.region(at, text.length()).lookingAt()) {
                throw new InputException(expression, "unsupported", "a group is read only as names joined by '+'");
            }
            found.addAll(resolve(Objects.requireNonNullElse(member.group(1), "") + member.group(2), expression));
            if (found.size() > signals.size()) {
                throw new InputException(expression, "duplicate-name", "the group holds a signal twice");
            }
        }
        return found;
    }

    private List<String> resolve(String name, Span span) {
        List<String> group = groups.get(name);
        if (group != null) {
            return group;
        }
        List<String> names = signals.contains(name) ? List.of(name) : expanded(name, span);
        if (!signals.containsAll(names)) {
            throw new InputException(
                    span, "undefined-signal", "the file declares no signal or group " + Phrases.quote(name));
        }
        return names;
    }

    /** {@code a[3..0]} is four signals. */
    private List<String> expanded(String name, Span span) {
        Matcher range = RANGE.matcher(name);
        if (!range.matches()) {
            return List.of(name);
        }
        int first = Integer.parseInt(range.group(2));
        int last = Integer.parseInt(range.group(3));
        count(Math.abs(last - first) + 1, span);
        return IntStream.rangeClosed(0, Math.abs(last - first))
                .mapToObj(step -> range.group(1) + "[" + (first + (last < first ? -step : step)) + "]")
                .toList();
    }

    private void count(int more, Span span) {
        members += more;
        if (members > Limits.FLATTENED_SIZE) {
            throw Limits.exceeded(span, "the signals and groups hold more than", Limits.FLATTENED_SIZE, "members");
        }
    }
}
