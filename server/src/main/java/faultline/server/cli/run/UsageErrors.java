package faultline.server.cli.run;

import faultline.grammar.text.Phrases;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Words a flag's bad value as the help and the docs spell things, where picocli would speak of Java's types. */
public final class UsageErrors {
    private UsageErrors() {}

    public static String message(ParameterException error) {
        if (error.getArgSpec() instanceof OptionSpec flag && error.getValue() != null) {
            Class<?> type = flag.type();
            if (type.isEnum()) {
                return wrongValue(flag.longestName(), Phrases.alternatives(words(type)), error.getValue());
            } else if (type == Double.class) {
                return wrongValue(flag.longestName(), "a number", error.getValue());
            } else if (List.<Class<?>>of(int.class, Integer.class, long.class).contains(type)) {
                return error.getValue().matches("[-+]?[0-9]+")
                        ? flag.longestName() + " cannot be as far from 0 as " + Phrases.quote(error.getValue())
                        : wrongValue(flag.longestName(), "a whole number", error.getValue());
            }
        }
        return String.valueOf(error.getMessage());
    }

    public static String wrongValue(String flag, String expected, String value) {
        return flag + " must be " + expected + ", not " + Phrases.quote(value);
    }

    /** An enum's constants as a user types them. */
    private static List<String> words(Class<?> choices) {
        return Stream.of(choices.getEnumConstants())
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
    }
}
