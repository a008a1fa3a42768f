package faultline.server.cli.run;

import faultline.grammar.tester.Timing;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.PatternFormat;
import faultline.server.design.PatternSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes patterns in the format that a file's extension asks for. */
public final class PatternOutput {
    private PatternOutput() {}

    /** Without a file they are lines of bits. */
    public static OutputFiles.Content of(PatternSet patterns, Optional<Path> file) {
        return of(patterns, file, Timing.DEFAULT);
    }

    public static OutputFiles.Content of(PatternSet patterns, Optional<Path> file, Timing timing) {
        String title = Phrases.count(patterns.size(), "pattern") + " for " + baseName(patterns.design())
                + (patterns.responses() == null ? "" : ", each a vector and its response");
        return out ->
                patterns.write(PatternFormat.ofName(file.map(Path::toString).orElse("")), title, timing, out);
    }

    /** Fails now, and not after long work, if the file cannot be written or cannot hold patterns for this design. */
    public static void requireWritable(Design design, Run run, Path file, boolean withResponses) {
        run.outputs().requireWritable(file);
        PatternFormat format = PatternFormat.ofName(file.toString());
        if (format == PatternFormat.LINES && OutputFiles.extension(file).matches("bench|e?blif|isc|xml|svg")) {
            run.terminal()
                    .warn(file + " will not hold the ." + OutputFiles.extension(file)
                            + " format, but lines of patterns");
        }
        if (format.needsResponses() && !withResponses) {
            throw new InputException(file + ": this format compares responses, so it cannot go with --no-responses");
        }
        new PatternSet(design, List.of(), List.of()).text(format, "");
    }

    /** The netlist's file name without its folder and extension. */
    public static String baseName(Design design) {
        return FileNames.stem(design.netlist().source().name());
    }
}
