package faultline.grammar.annotation;

import faultline.grammar.text.Phrases;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The rule for the names of tests, faults and parts. */
public final class Labels {
    private static final Pattern FORM = Pattern.compile("[A-Za-z_][A-Za-z0-9_.]*");

    /** Later annotation words reserve no name, since a stored file may use it. */
    private static final Set<String> RESERVED = Set.of(
            "fault test redundant untestable equivalent patterns require constrain mask observe diagnosis chain name dialect detects distinguishes"
                    .split(" ", -1));

    private Labels() {}

    /** Why a text cannot be such a name, if it cannot. */
    public static Optional<String> objection(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        String reason;
        if (!FORM.matcher(name).matches()) {
            reason = "a name begins with a letter or '_', and goes on with letters, digits, '_' and '.'";
        } else if (name.chars().allMatch(BitsSyntax.Positional::isBitCharacter)) {
            reason = "it reads as a vector";
        } else if (RESERVED.contains(word)) {
            reason = "it is an annotation word";
        } else {
            return Optional.empty();
        }
        return Optional.of(Phrases.quote(name) + " cannot be a name: " + reason);
    }
}
