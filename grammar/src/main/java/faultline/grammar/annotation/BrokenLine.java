package faultline.grammar.annotation;

import faultline.grammar.text.Span;
import java.util.Locale;
import java.util.Optional;

/**
 * An annotation with an error. It is left out, so whatever depends on lines of its kind has to wait for it.
 *
 * @param word its first word, in lower case
 * @param parsed what it says, if only a name or a width is wrong
 */
public record BrokenLine(String word, Optional<Annotation> parsed) {
    public static BrokenLine of(Span line, Optional<Annotation> parsed) {
        return new BrokenLine(AnnotationReader.firstWord(line).text().toLowerCase(Locale.ROOT), parsed);
    }
}
