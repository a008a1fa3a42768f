package faultline.server.editor.markers;

import com.google.common.base.Splitter;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.bench.InfixGate;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Fixes for slips of the hand and habits from other languages. Each likely mend is tried on the line, and offered only if
 * the line then reads further than it did.
 */
final class Slips {
    private static final Set<String> UNREAD = Set.of(SyntaxError.CODE, "not-a-bit", "unknown-gate", "pin-count");
    private static final List<String> INNER_WORDS =
            List.of("detects", "distinguishes", "coverage", "detections", "from", "against", "through");
    private static final Pattern PORTS = Pattern.compile("(?i)(\\h*(?:INPUT|OUTPUT)\\h*\\()([^()#]*)\\)");
    private static final Pattern GAP = Pattern.compile("(?<=[^\\s(,])(?=\\h+[^\\s),])");
    private static final Pattern LOOK_ALIKES = Pattern.compile("[01xX_OoIl]+|[^/]+/[OoIl]");

    private final SourceText source;
    private final Span error;
    private final Span line;

    /** The line up to its comment. */
    private final Span code;

    private Slips(Span error) {
        this.error = error;
        source = error.source();
        line = source.lineSpan(error.line());
        int start = Characters.skipBlanks(source.text(), line.start(), line.end());
        int comment = line.text().indexOf('#', Math.min(error.end(), line.end()) - line.start());
        code = source.span(
                start, Characters.trimEnd(source.text(), start, comment < 0 ? line.end() : line.start() + comment));
    }

    /** For a token that cannot be read. */
    static Stream<Fix> at(Span error) {
        Slips slips = new Slips(error);
        Optional<Fix> certain =
                slips.comment().or(slips::infix).or(slips::portList).or(slips::semicolon);
        return certain.isPresent()
                ? certain.stream()
                : Stream.of(
                                slips.lookAlikes(),
                                slips.keyword(),
                                slips.commas(),
                                slips.before(" ="),
                                slips.before(","),
                                slips.before(")"),
                                slips.closing())
                        .flatMap(Optional::stream)
                        .filter(slips::helps)
                        .limit(1);
    }

    /** For a name that nothing defines. */
    static Optional<Fix> inName(Span name) {
        Slips slips = new Slips(name);
        return slips.semicolon().or(slips::lookAlikes);
    }

    private Optional<Fix> comment() {
        return source.text().startsWith("//", error.start())
                ? Optional.of(new Fix(
                        "Begin the comment with '#'", new Edit(source.span(error.start(), error.start() + 2), "#")))
                : Optional.empty();
    }

    private Optional<Fix> infix() {
        return InfixGate.in(code)
                .map(gate -> new Fix(
                        "Change to " + Phrases.quote(gate.prefixForm()),
                        new Edit(source.span(gate.expression().start(), code.end()), gate.prefixForm())));
    }

    private Optional<Fix> portList() {
        Matcher ports = PORTS.matcher(source.text()).region(line.start(), line.end());
        if (!ports.lookingAt() || error.start() >= ports.end() - 1) {
            return Optional.empty();
        }
        List<String> lines = Splitter.onPattern("[,\\s]+")
                .omitEmptyStrings()
                .splitToStream(ports.group(2))
                .map(name -> ports.group(1) + name + ")")
                .toList();
        return lines.size() < 2
                ? Optional.empty()
                : Optional.of(new Fix(
                        "Give each port a line of its own",
                        new Edit(source.span(line.start(), ports.end()), String.join(source.lineSeparator(), lines))));
    }

    private Optional<Fix> semicolon() {
        int at = error.text().indexOf(';');
        String rest = at < 0
                ? ""
                : source.span(error.start() + at + 1, Math.max(error.start() + at + 1, code.end()))
                        .text()
                        .strip();
        if (at < 0 || !(rest.isEmpty() || rest.startsWith("//"))) {
            return Optional.empty();
        }
        int start = Characters.trimEnd(source.text(), code.start(), error.start() + at);
        return Optional.of(new Fix("Remove the ';'", new Edit(source.span(start, error.start() + at + 1), "")));
    }

    private Optional<Fix> lookAlikes() {
        int start = error.start();
        int end = error.end();
        while (start > code.start()
                && LOOK_ALIKES.matcher(source.text()).region(start - 1, end).matches()) {
            start--;
        }
        while (end < code.end()
                && LOOK_ALIKES.matcher(source.text()).region(start, end + 1).matches()) {
            end++;
        }
        Span word = source.span(start, end);
        int bits = word.text().lastIndexOf('/') + 1;
        String digits = word.text().substring(0, bits)
                + word.text().substring(bits).replaceAll("[Oo]", "0").replaceAll("[Il]", "1");
        return LOOK_ALIKES.matcher(word.text()).matches() && !digits.equals(word.text())
                ? Optional.of(new Fix("Change to " + Phrases.quote(digits), new Edit(word, digits)))
                : Optional.empty();
    }

    private Optional<Fix> keyword() {
        return Spelling.nearest(error.text(), INNER_WORDS)
                .map(word -> new Fix("Change to " + Phrases.quote(word), new Edit(error, word)));
    }

    /** Between all the pins of a gate at once. */
    private Optional<Fix> commas() {
        if (code.text().startsWith("#")
                || !source.span(code.start(), error.start()).text().contains("(")) {
            return Optional.empty();
        }
        int close = code.text().indexOf(')', error.start() - code.start());
        Span rest = source.span(afterPreviousToken() - 1, close < 0 ? code.end() : code.start() + close);
        return Optional.of(new Fix(
                "Add the missing ','", new Edit(rest, GAP.matcher(rest.text()).replaceAll(","))));
    }

    private Optional<Fix> before(String missing) {
        return error.start() == code.start() ? Optional.empty() : Optional.of(adding(missing, afterPreviousToken()));
    }

    private Optional<Fix> closing() {
        return Optional.of(adding(")", code.end()));
    }

    private Fix adding(String missing, int offset) {
        return new Fix("Add the missing " + Phrases.quote(missing.strip()), Edit.insert(source, offset, missing));
    }

    private int afterPreviousToken() {
        return Characters.trimEnd(source.text(), code.start(), error.start());
    }

    private boolean helps(Fix fix) {
        Edit edit = fix.edits().get(0);
        // A statement may have begun on an earlier line.
        int first = line.line();
        while (first > 0 && continues(source.line(first))) {
            first--;
        }
        int start = source.lineStart(first);
        String mended = source.span(start, edit.span().start()).text()
                + edit.text()
                + source.span(edit.span().end(), line.end()).text();
        int passed =
                error.end() - start + edit.text().length() - edit.span().text().length();
        return BenchReader.read(new SourceText(source.name(), mended)).problems().stream()
                .noneMatch(problem ->
                        UNREAD.contains(problem.code()) && problem.span().start() < passed);
    }

    private static boolean continues(String line) {
        return !line.isBlank() && !line.strip().startsWith("#") && !line.contains("(") && !line.contains("=");
    }
}
