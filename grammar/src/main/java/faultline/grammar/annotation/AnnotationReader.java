package faultline.grammar.annotation;

import com.google.common.collect.Maps;
import faultline.grammar.parser.AnnotationsParser;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects the annotations among a text's comments, and the problems in them. */
public final class AnnotationReader {
    /** Each annotation's form, by its first word. */
    public static final Map<String, String> FORMS = Maps.uniqueIndex(
            List.of(
                    "fault NAME = FAULT",
                    "test NAME = VECTOR [-> RESPONSE] [detects FAULT, ...] [distinguishes FAULT, FAULT, ...]",
                    "redundant FAULT, ...",
                    "untestable FAULT, ...",
                    "equivalent FAULT, FAULT, ...",
                    "ports INPUT, ... -> OUTPUT, ...",
                    "patterns \"FILE\"",
                    "require coverage PERCENT, or require N detections [of FAULT, ...]",
                    "constrain SIGNAL = 0 or 1",
                    "mask OUTPUT, ...",
                    "unknown SIGNAL, ...",
                    "model stuck-at, transition",
                    "launch capture or shift",
                    "pins slow",
                    "observe PART = VECTOR -> RESPONSE, or observe PART from \"LOG\" [against \"PATTERNS\" [through N]]",
                    "diagnosis PART = FAULT | FAULT ...",
                    "chain NAME = SCAN_IN, FLIP_FLOP, ..., SCAN_OUT",
                    "liberty \"FILE\"",
                    "top NAME",
                    "netlist \"FILE\"",
                    "name NEW = \"OLD\"",
                    "dialect mux-low-first"),
            form -> form.substring(0, form.indexOf(' ')));

    public static final List<String> WORDS = List.copyOf(FORMS.keySet());

    private static final String MARK = "#@";

    private final List<Annotation> annotations = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final List<BrokenLine> unreadable = new ArrayList<>();
    private @Nullable SourceText lastFile;

    public List<Annotation> annotations() {
        return annotations;
    }

    public List<Problem> problems() {
        return problems;
    }

    /** The lines that begin like annotations, and cannot be read. */
    public List<BrokenLine> unreadable() {
        return unreadable;
    }

    /** The first word of a line after its {@code #@}, or what is left of that mark. */
    public static Word firstWord(Span line) {
        String text = line.source().text();
        int afterMark = line.start();
        while (afterMark < line.end() && MARK.indexOf(text.charAt(afterMark)) >= 0) {
            afterMark++;
        }
        int start = Characters.skipBlanks(text, afterMark, line.end());
        return line.source()
                .word(start, Math.min(line.end(), Math.max(start + 1, endOfFirstWord(text, start, line.end()))));
    }

    /** Whether an annotation word stands at the offset, or after blanks, before {@code end}. */
    public static boolean startsWithWord(String text, int offset, int end) {
        int start = Characters.skipBlanks(text, offset, end);
        return FORMS.containsKey(
                text.substring(start, Characters.skipName(text, start, end)).toLowerCase(Locale.ROOT));
    }

    /** The last file of annotations alone that was read, if there is one. */
    public Optional<SourceText> lastFile() {
        return Optional.ofNullable(lastFile);
    }

    /** What this has read, and then a file that holds only annotations and comments. */
    public AnnotationReader with(SourceText file) {
        AnnotationReader more = followedBy(new AnnotationReader());
        more.readFile(file);
        more.lastFile = file;
        return more;
    }

    public AnnotationReader followedBy(AnnotationReader later) {
        AnnotationReader both = new AnnotationReader();
        for (AnnotationReader part : List.of(this, later)) {
            both.annotations.addAll(part.annotations);
            both.problems.addAll(part.problems);
            both.unreadable.addAll(part.unreadable);
            both.lastFile = part.lastFile != null ? part.lastFile : both.lastFile;
        }
        return both;
    }

    /** For a netlist that cannot be read, where every name in the other lines would be an error. */
    public AnnotationReader setupOnly() {
        AnnotationReader kept = followedBy(new AnnotationReader());
        kept.annotations.removeIf(line -> !(line instanceof Annotation.Setup));
        return kept;
    }

    private void readFile(SourceText source) {
        String text = source.text();
        for (int line = 0; line < source.lineCount(); line++) {
            int end = source.lineEnd(line);
            int start = Characters.skipBlanks(text, source.lineStart(line), end);
            if (text.startsWith("#", start) && start < end) {
                readComment(source.span(start, end), true);
            } else if (start < end) {
                problems.add(Problem.error(
                        source.span(start, end), SyntaxError.CODE, "expected an annotation, which begins with '#@ '"));
                unreadable.add(BrokenLine.of(source.span(start, end), Optional.empty()));
            }
        }
    }

    /** Reads one comment, from its {@code #} to the end of the line. */
    public void readComment(Span comment, boolean firstOnItsLine) {
        String text = comment.source().text();
        if (!text.startsWith(MARK, comment.start())) {
            return;
        }
        int afterMark = comment.start() + MARK.length();
        boolean spaced = afterMark < comment.end() && Characters.isBlank(text.charAt(afterMark));
        if (firstOnItsLine && spaced) {
            readAnnotation(comment, Characters.skipBlanks(text, afterMark, comment.end()));
        } else if (startsWithWord(text, afterMark, comment.end())) {
            String remedy = firstOnItsLine ? "a space after '#@'" : "a line of its own";
            problems.add(Problem.warning(
                    comment, "not-an-annotation", "this is only a comment: an annotation needs " + remedy));
        }
    }

    private void readAnnotation(Span line, int start) {
        SourceText source = line.source();
        if (start == line.end() || source.text().charAt(start) == '#') {
            return;
        }
        Word first = firstWord(line);
        String form = FORMS.get(first.text().toLowerCase(Locale.ROOT));
        if (form == null) {
            problems.add(Problem.warning(
                    first.span(),
                    "unknown-annotation",
                    "unknown annotation " + Phrases.quote(first.text()) + " is ignored"
                            + Spelling.hint(first.text(), WORDS)));
            return;
        }
        try {
            Terms terms = new Terms(source.span(start, line.end()));
            AnnotationsParser.AnnotationContext tree =
                    terms.parse(AnnotationsParser::annotationLine, form).annotation();
            Span whole = source.span(line.start(), terms.span(tree).end());
            annotations.add(new AnnotationBuilder(terms, whole).build(tree));
        } catch (InputException e) {
            problems.addAll(e.problems());
            unreadable.add(BrokenLine.of(line, Optional.empty()));
        }
    }

    private static int endOfFirstWord(String text, int start, int end) {
        int at = start;
        while (at < end && Characters.isNamePart(text.charAt(at)) && "{\"".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return at;
    }
}
