package faultline.grammar.patterns;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads {@code [N:] VECTOR [RESPONSE]} lines, as programs write them and as people and spreadsheets leave them. */
final class PatternLines {
    private static final Pattern LABEL = Pattern.compile("\"?([0-9]{1,9})[ \\t]*:");
    private static final String SEPARATORS = ",;\"'|";

    private final SourceText source;
    private final String text;
    private final Netlist netlist;
    private final Ports ports;

    PatternLines(SourceText source, Netlist netlist) {
        this.source = source;
        this.text = source.text();
        this.netlist = netlist;
        ports = netlist.ports();
    }

    boolean isLabelled() {
        return text.indexOf(':') >= 0
                && IntStream.range(0, source.lineCount())
                        .anyMatch(line -> label(content(line)).isPresent());
    }

    void read(Consumer<TestPattern> sink) {
        boolean labelled = isLabelled();
        List<Span> unlabelled = new ArrayList<>();
        for (int line = 0; line < source.lineCount(); line++) {
            Span content = content(line);
            Optional<Matcher> label = label(content);
            Optional<PortHeader> header = PortHeader.at(source.span(content.start(), source.lineEnd(line)));
            if (label.isPresent()) {
                int number = Integer.parseInt(label.get().group(1));
                sink.accept(
                        pattern(number, content, fields(source.span(label.get().end(), content.end()))));
            } else if (header.isPresent()) {
                List<Word> names = namesBelow(line);
                line = names.isEmpty()
                        ? line
                        : names.get(names.size() - 1).span().line();
                header.get().check(names, netlist);
            } else if (!labelled && !fields(content).isEmpty()) {
                unlabelled.add(content);
            } else {
                PortsComment.at(source.lineSpan(line))
                        .ifPresent(order -> ports.changeSince(order).requireNone(order.span()));
            }
        }
        // Atalanta closes its .vec file with this word.
        if (!unlabelled.isEmpty()
                && unlabelled.get(unlabelled.size() - 1).text().equalsIgnoreCase("END")) {
            unlabelled.remove(unlabelled.size() - 1);
        }
        readUnlabelled(unlabelled, sink);
    }

    /** The names under one of Atalanta's headings. */
    List<Word> namesBelow(int heading) {
        List<Word> names = new ArrayList<>();
        for (int line = heading + 1; line < source.lineCount() && isPortList(line); line++) {
            names.addAll(Rows.words(source.lineSpan(line)));
        }
        return names;
    }

    /** What stands on a line between its number and its comment. */
    List<Span> fieldsOf(int line) {
        Span content = content(line);
        return fields(source.span(label(content).map(Matcher::end).orElse(content.start()), content.end()));
    }

    boolean isLabelled(int line) {
        return label(content(line)).isPresent();
    }

    /** The lines that hold a vector, but are passed over because they have no number and other lines do. */
    List<Span> skippedVectors() {
        if (!isLabelled()) {
            return List.of();
        }
        List<Span> skipped = new ArrayList<>();
        boolean inHeader = false;
        for (int line = 0; line < source.lineCount(); line++) {
            Span content = content(line);
            inHeader = (inHeader && isPortList(line))
                    || PortHeader.at(source.span(content.start(), source.lineEnd(line)))
                            .isPresent();
            if (!inHeader && label(content).isEmpty() && holdsVector(content)) {
                skipped.add(content);
            }
        }
        return skipped;
    }

    /** Atalanta names a fault, such as {@code 101 /0}, above its cubes. */
    private boolean holdsVector(Span line) {
        List<Span> fields = fields(line);
        return !line.text().contains("/")
                && ((isBitByBit(fields) && isMostlyBits(joined(fields)))
                        || fields.stream().map(Span::text).anyMatch(this::couldBeVector));
    }

    private boolean couldBeVector(String word) {
        int second = word.indexOf(BitsSyntax.SECOND_CYCLE);
        return (second < 0 ? word.length() : second) == ports.vectorWidth() && isMostlyBits(word);
    }

    private static String joined(List<Span> fields) {
        return fields.stream().map(Span::text).collect(Collectors.joining());
    }

    private void readUnlabelled(List<Span> all, Consumer<TestPattern> sink) {
        // In a file of titles alone, the first is read as a vector so that the error says what is wrong with it.
        List<Span> afterTitles = all.stream().dropWhile(this::isTitle).toList();
        List<Span> lines = afterTitles.isEmpty() ? all : afterTitles;
        int first = firstNumber(lines);
        for (int i = 0; i < lines.size(); i++) {
            Span line = lines.get(i);
            List<Span> fields = fields(line);
            sink.accept(
                    first < 0
                            ? pattern(i + 1, line, fields)
                            : pattern(first + i, line, fields.subList(1, fields.size())));
        }
    }

    /** A title is mostly not bits, and has no word that could be a mistyped vector. */
    private boolean isTitle(Span line) {
        List<Span> fields = fields(line);
        return !isMostlyBits(joined(fields)) && fields.stream().map(Span::text).noneMatch(this::couldBeVector);
    }

    private static boolean isMostlyBits(String word) {
        return 2 * word.chars().filter(BitsSyntax.Positional::isBitCharacter).count() > word.length();
    }

    /** Where the numbers begin if the lines count up from 0 or 1 in a first column that is no vector; else -1. */
    private int firstNumber(List<Span> lines) {
        List<Span> first = lines.isEmpty() ? List.of() : fields(lines.get(0));
        if (first.size() < 2 || isBitByBit(first) || (first.size() == 2 && ports.vectorWidth() == 1)) {
            return -1;
        }
        int start = List.of("0", "1").indexOf(first.get(0).text());
        boolean countsUp = IntStream.range(0, lines.size())
                .allMatch(i -> fields(lines.get(i)).get(0).text().equals(String.valueOf(start + i)));
        return countsUp ? start : -1;
    }

    /** A line without its comment and the blanks around it. */
    private Span content(int line) {
        int lineEnd = source.lineEnd(line);
        int start = Characters.skipBlanks(text, source.lineStart(line), lineEnd);
        String rest = text.substring(start, lineEnd);
        int end = start + Math.min(offsetOf('*', rest), offsetOf('#', rest));
        return source.span(start, Characters.trimEnd(text, start, end));
    }

    private static int offsetOf(char mark, String line) {
        int found = line.indexOf(mark);
        return found < 0 ? line.length() : found;
    }

    private boolean isPortList(int line) {
        return !fields(content(line)).isEmpty() && label(content(line)).isEmpty();
    }

    private Optional<Matcher> label(Span content) {
        return Optional.of(LABEL.matcher(text).region(content.start(), content.end()))
                .filter(Matcher::lookingAt);
    }

    private List<Span> fields(Span line) {
        List<Span> fields = new ArrayList<>();
        int start = line.start();
        for (int at = start; at <= line.end(); at++) {
            at = skipBits(at, line.end());
            boolean isArrow = at < line.end() && text.startsWith("->", at);
            if (at == line.end()
                    || isArrow
                    || Characters.isBlank(text.charAt(at))
                    || SEPARATORS.indexOf(text.charAt(at)) >= 0) {
                if (at > start) {
                    fields.add(source.span(start, at));
                }
                start = at + (isArrow ? 2 : 1);
            }
        }
        return fields;
    }

    /** Nearly all of a large file is passed over here. */
    private int skipBits(int start, int end) {
        int at = start;
        while (at < end && BitsSyntax.Positional.isBitCharacter(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private boolean isBitByBit(List<Span> fields) {
        return (fields.size() == ports.vectorWidth() || fields.size() == ports.vectorWidth() + ports.responseWidth())
                && fields.stream().allMatch(field -> field.end() - field.start() == 1);
    }

    private TestPattern pattern(int number, Span line, List<Span> fields) {
        if (isBitByBit(fields)) {
            String bits = fields.stream()
                    .map(field -> BitsSyntax.Positional.read(field).bits())
                    .collect(Collectors.joining());
            if (bits.length() == fields.size() && bits.chars().noneMatch(BitsSyntax.Positional::isMark)) {
                int width = ports.vectorWidth();
                return new TestPattern(
                        number, bits.substring(0, width), bits.length() == width ? null : bits.substring(width), line);
            }
        }
        if (fields.isEmpty() || fields.size() > 2) {
            throw SyntaxError.at(fields.isEmpty() ? line : fields.get(2), "expected [N:] VECTOR [RESPONSE] on a line");
        }
        String vector = bits(fields.get(0), ports.vectorWidth(), ports::vector);
        String response = fields.size() == 1 ? null : bits(fields.get(1), ports.responseWidth(), ports::response);
        return new TestPattern(number, vector, response, line);
    }

    private static String bits(Span field, int width, Function<BitsSyntax, String> resolve) {
        try {
            return resolve.apply(BitsSyntax.Positional.read(field));
        } catch (InputException e) {
            String typed = field.text();
            boolean isNumber = typed.matches("[01](\\.[0-9]+)?[eE]\\+?[0-9]+")
                    || (typed.length() < width && typed.matches("0|1[01]*"));
            Problem cause = e.problems().get(0);
            throw isNumber
                    ? new InputException(
                            cause.span(),
                            cause.code(),
                            cause.message() + "; if a spreadsheet took the bits for a number, format them as text")
                    : e;
        }
    }
}
