package faultline.server.cli.run;

import com.google.common.base.Ascii;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.waveform.VcdReader;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.design.sequence.SequenceFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags for a file that is played cycle by cycle, with nothing scanned. */
public final class SequenceFlags {
    @Option(
            names = "--sequence",
            order = 820,
            description = "The file holds the inputs of one clock cycle a line, and nothing is scanned.")
    boolean isSequence;

    @Option(
            names = "--init",
            paramLabel = "0|1|x",
            order = 821,
            description = "The first state of a sequence or a .vcd waveform (default x).")
    @Nullable
    String first;

    @Option(names = "--scope", paramLabel = "PATH", order = 822, description = "The design's instance in a waveform.")
    @Nullable
    String scope;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec verb;

    /** Whether the file is one of cycles or a waveform. */
    public boolean apply(@Nullable Path path, InputFiles inputs) {
        return isSequence
                || (path != null
                        && (OutputFiles.extension(path).equals("vcd")
                                || ((path.equals(InputFiles.STANDARD_INPUT) || Files.isRegularFile(path))
                                        && VcdReader.holds(inputs.stream(path)))));
    }

    /** For a verb that was given no such file. */
    public void requireUnused(String... moreFlags) {
        refuse(
                Stream.concat(Stream.of("--init", "--scope"), Stream.of(moreFlags)),
                " is for a .vcd waveform, or a file of cycles with --sequence");
    }

    /** Refuses the verb's flags that are for scan tests only. */
    public SequenceFile file(@Nullable Path path, InputFiles inputs, String... scanFlags) {
        refuse(
                Stream.concat(Stream.of(scanFlags), Stream.of("--launch", "--slow-pins", "--bridges", "--assume-scan")),
                " is for scan tests, not for a sequence or a waveform");
        if (path == null) {
            throw new InputException("--sequence needs a file of cycles");
        } else if (first != null && !first.matches("[01xX]")) {
            throw new InputException("--init takes 0, 1 or x, not " + Phrases.quote(first));
        }
        SequenceFile file =
                new SequenceFile(inputs.stream(path), first == null ? 'X' : Ascii.toUpperCase(first.charAt(0)), scope);
        if (!file.isWaveform()) {
            refuse(Stream.of("--scope"), " is for a .vcd waveform");
        }
        return file;
    }

    private void refuse(Stream<String> flags, String why) {
        flags.filter(Objects.requireNonNull(verb).commandLine().getParseResult()::hasMatchedOption)
                .findFirst()
                .ifPresent(flag -> {
                    throw new InputException(flag + why);
                });
    }

    /** What grading and diagnosis both say of the good machine. */
    public static Report summary(PlayedSequence.Comparison good) {
        Report report = new Report().put("cycles", good.cycles()).put("scope", good.isWaveform() ? good.scope() : null);
        return report.row(
                "cycles",
                good.cycles()
                        + (good.isWaveform() ? ", of " + good.scope() : "")
                        + (good.isDataFirst()
                                ? "; the outputs fit best if an edge sees the inputs that change with it"
                                : ""));
    }
}
