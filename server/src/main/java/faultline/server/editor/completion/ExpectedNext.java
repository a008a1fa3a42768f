package faultline.server.editor.completion;

import faultline.grammar.annotation.AnnotationReader;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What may stand next in a half-written annotation: some keywords, or one kind of name. */
record ExpectedNext(Name name, List<String> words) {
    enum Name {
        NONE,
        SIGNAL,
        VECTOR_BIT,
        RESPONSE_BIT,
        FLIP_FLOP,
        FAULT,
        TEST,
        PART
    }

    private static final Pattern TOKEN = Pattern.compile("->|[(){},=|]|(?:(?!->)[^\\s(){},=|])++");
    private static final ExpectedNext NOTHING = keywords();

    /** {@code before} is the annotation up to the word that is being typed. */
    static ExpectedNext after(String before) {
        List<String> tokens = TOKEN.matcher(Cursor.withoutQuoted(before).toLowerCase(Locale.ROOT))
                .results()
                .map(token -> token.group())
                .toList();
        if (tokens.isEmpty()) {
            return new ExpectedNext(Name.NONE, AnnotationReader.WORDS);
        }
        int count = tokens.size();
        String last = tokens.get(count - 1);
        boolean listGoesOn = List.of(",", "{", "|", "=").contains(last);
        return switch (tokens.get(0)) {
            case "redundant", "untestable", "equivalent" -> names(count == 1 || listGoesOn, Name.FAULT);
            case "fault" -> names(listGoesOn, Name.FAULT);
            case "diagnosis" -> count == 1 ? names(true, Name.PART) : names(listGoesOn, Name.FAULT);
            case "constrain", "name" -> names(count == 1, Name.SIGNAL);
            case "unknown" -> names(count == 1 || listGoesOn, Name.SIGNAL);
            case "mask" -> names(count == 1 || listGoesOn, Name.RESPONSE_BIT);
            case "chain" -> names(listGoesOn, last.equals("=") ? Name.VECTOR_BIT : Name.FLIP_FLOP);
            case "dialect" -> count == 1 ? keywords("mux-low-first") : NOTHING;
            case "require" -> inRequire(tokens);
            case "test" -> inTest(tokens);
            case "observe" -> inObserve(tokens);
            default -> NOTHING;
        };
    }

    private static ExpectedNext inRequire(List<String> tokens) {
        if (tokens.size() == 1) {
            return keywords("coverage");
        }
        if (tokens.get(1).equals("coverage")) {
            return NOTHING;
        }
        return switch (tokens.size()) {
            case 2 -> keywords("detections");
            case 3 -> keywords("of");
            default -> names(List.of("of", ",", "{").contains(tokens.get(tokens.size() - 1)), Name.FAULT);
        };
    }

    private static ExpectedNext inTest(List<String> tokens) {
        String last = tokens.get(tokens.size() - 1);
        if (tokens.contains("detects") || tokens.contains("distinguishes")) {
            if (List.of("detects", "distinguishes", ",", "{").contains(last)) {
                return names(true, Name.FAULT);
            }
            return tokens.contains("distinguishes") ? NOTHING : keywords("distinguishes");
        }
        boolean afterBits = tokens.size() > 3 && !last.equals("->") && !isInParentheses(tokens);
        return afterBits ? keywords("detects", "distinguishes") : inNamedBits(tokens);
    }

    private static ExpectedNext inObserve(List<String> tokens) {
        if (tokens.size() <= 2) {
            return tokens.size() == 1 ? names(true, Name.PART) : keywords("from");
        }
        if (tokens.get(2).equals("from")) {
            return tokens.size() == 4 ? keywords("against") : tokens.size() == 6 ? keywords("through") : NOTHING;
        }
        return tokens.size() == 3 ? names(true, Name.TEST) : inNamedBits(tokens);
    }

    private static ExpectedNext inNamedBits(List<String> tokens) {
        boolean atName = isInParentheses(tokens) && List.of("(", ",").contains(tokens.get(tokens.size() - 1));
        return names(atName, tokens.contains("->") ? Name.RESPONSE_BIT : Name.VECTOR_BIT);
    }

    private static boolean isInParentheses(List<String> tokens) {
        return Collections.frequency(tokens, "(") > Collections.frequency(tokens, ")");
    }

    private static ExpectedNext names(boolean wanted, Name name) {
        return wanted ? new ExpectedNext(name, List.of()) : NOTHING;
    }

    private static ExpectedNext keywords(String... words) {
        return new ExpectedNext(Name.NONE, List.of(words));
    }
}
