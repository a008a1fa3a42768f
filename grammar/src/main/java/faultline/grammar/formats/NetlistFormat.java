package faultline.grammar.formats;

import faultline.grammar.text.FileNames;
import faultline.grammar.text.SourceText;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of netlist file. */
public enum NetlistFormat {
    BENCH("(?i)(INPUT|OUTPUT)\\s*\\(", "bench"),
    VERILOG("(module|macromodule|primitive)\\s+[\\w\\\\$]|`[a-z]+|\\(\\*|/\\*|//", "v|sv|vg|gv|vm|verilog"),
    BLIF("(?i)\\.(model|inputs|outputs)\\b(?!\\s*=)", "blif|eblif"),
    ISC("(?i)[0-9]+\\s+\\S+\\s+inpt\\b", "isc");

    private static final int SNIFFED_LINES = 2000;

    private final Pattern opening;
    private final String extensions;

    NetlistFormat(String opening, String extensions) {
        this.opening = Pattern.compile(opening);
        this.extensions = extensions;
    }

    /** The format that a file's extension stands for, in any letter case and before any {@code .gz}. */
    public static Optional<NetlistFormat> ofName(String fileName) {

        return Arrays.stream(values())
                .filter(format -> FileNames.extension(fileName).matches(format.extensions))
                .findFirst();
    }

    /** The format that a text's first statement shows, else that of its extension, else {@code .bench}. */
    public static NetlistFormat of(SourceText source) {
        Optional<NetlistFormat> named = ofName(source.name());
        return recognise(source, named.isPresent()).or(() -> named).orElse(BENCH);
    }

    private static Optional<NetlistFormat> recognise(SourceText source, boolean hasExtension) {
        for (int line = 0; line < Math.min(source.lineCount(), SNIFFED_LINES); line++) {
            String text = source.line(line).strip();
            if (!text.isEmpty() && text.charAt(0) != '#' && text.charAt(0) != '*') {
                // A stray comment in C's style does not outweigh the extension.
                return Arrays.stream(values())
                        .filter(format -> format.opening.matcher(text).lookingAt())
                        .filter(format -> !(hasExtension && text.startsWith("/")))
                        .findFirst();
            }
        }
        return Optional.empty();
    }
}
